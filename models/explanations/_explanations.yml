models:
  - name: basket_statistics
    description: >-
      One row for each basket and rebalance or latest day: sums weighted by market value.
  - name: eligibility
    description: One row for each index, rebalance (the coming one too) and bond, with every rule that it fails.
  - name: index_overlays
    description: >-
      One row for each month of an index in another currency or return type: what that adds to its return.
  - name: portfolio_changes
    description: One row for each portfolio, rebalance and bond added or deleted.
  - name: portfolio_moves
    description: The position moves, for each portfolio that they touch.
  - name: portfolio_turnover
    description: >-
      One row for each portfolio and rebalance after its first: one-way turnover.
  - name: position_moves
    description: One row for each rebalance and position that changed, and one for each basket's unchanged rest.
  - name: selection_assumptions
    description: >-
      One row for each portfolio, rebalance, candidate and blank column that only its selection or its tax reads.
  - name: verdict_counts
    description: >-
      One row for each portfolio, rebalance, set of failed rules and set of assumed columns: how many live bonds have
      them.
