models:
  - name: basket_portfolios
    description: One row for each basket and portfolio that holds it.
  - name: baskets
    description: One row for each set of portfolios that some bonds share.
  - name: cap_factors
    description: >-
      One row for each cap group: its capped weight over its uncapped one.
  - name: cap_groups
    description: One row for each capped portfolio, rebalance, and issuer or currency.
  - name: index_positions
    description: One row for each index, rebalance and bond held, with its weights.
  - name: index_rebalances
    description: One row for each index and rebalance from the start of its series.
  - name: member_gate
    description: Fails, listing every bond that would be held but cannot be valued.
  - name: members
    description: One row for each portfolio with its own selection or weights, rebalance, and member.
  - name: portfolio_totals
    description: >-
      One row for each portfolio and rebalance with constituents: its count and market values.
  - name: positions
    description: One row for each basket, rebalance and bond held.
    columns:
      - name: basket_key
        description: The portfolios that hold it, as in baskets.
      - name: rebalance_key
        description: The family and month, as in rebalances.
      - name: bond_key
        description: The bond, as in stg_bonds.
      - name: par_amount
        description: '{{ doc("par_amount") }}'
      - name: awf
        description: '{{ doc("awf") }}'
  - name: weighted_members
    description: >-
      One row for each member of a portfolio with its own selection or weights: its AWF and tax rate.
