# What this folder's models carry on from. models/staging/_closed.yml says how.
sources:
  - name: bondindex_closed
    config: {tags: [plumbing]}
    tables:
      - name: selections
        description: The selections' verdicts at the window's closed rebalances, and all of Dow Jones's removals.
        config:
          meta:
            rows: >-
              select bond_id, verdicts.* from published.main_engine.selection_verdicts as verdicts
              join published.main_engine.rebalances using (rebalance_key)
              join published.main_engine.bonds using (bond_key)
              where rebalance_date <= getvariable('listed_date')
                and (reference_date >= getvariable('window_date') or starts_with(step, 'step') and cell is null)
                and portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: failed_rules, data_type: varchar}
          - {name: step, data_type: varchar}
          - {name: weight, data_type: double}
          - {name: par_amount, data_type: double}
          - {name: is_barred, data_type: boolean}
          - {name: cell, data_type: integer}
          - {name: seat_sector, data_type: varchar}
          - {name: seated_since, data_type: integer}
      - name: own_verdicts
        description: The verdicts of users' own rules at the last closed rebalance, which explain the next one's additions.
        config:
          meta:
            rows: >-
              select bond_id, verdicts.* from published.main_engine.own_verdicts as verdicts
              join published.main_engine.bonds using (bond_key)
              where rebalance_date between getvariable('listed_date') - 50 and getvariable('listed_date')
                and portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: rebalance_date, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: failed_rules, data_type: varchar}
          - {name: is_kept, data_type: boolean}
      - name: positions
        description: What was bought at the window's closed rebalances.
        config:
          meta:
            rows: >-
              select bond_id, basket_key as closed_basket_key, positions.*
              from (from published.main_engine.positions union all by name select null::double as entry_gap) as positions
              join published.main_engine.bonds using (bond_key)
              semi join published.main_engine.baskets on positions.basket_key = baskets.basket_key
                and list_has_any(portfolio_ids, (select list(portfolio_id) from bondindex_closed.indices))
              where rebalance_date between getvariable('window_date') and getvariable('listed_date')
                and rebalance_key in (
                  select rebalance_key from published.main_engine.rebalances
                  where reference_date >= getvariable('window_date')
                )
        columns:
          - {name: closed_basket_key, data_type: integer}
          - {name: rebalance_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: notch, data_type: tinyint}
          - {name: par_amount, data_type: double}
          - {name: awf, data_type: double}
          - {name: fixing_usd_per_par, data_type: double}
          - {name: closing_usd_per_par, data_type: double}
          - {name: is_off_side, data_type: boolean}
          - {name: entry_gap, data_type: double}
      - name: fund_lists
        description: The lists that portfolios took on the window's closed days.
        config:
          meta:
            if_published: fund_lists
            rows: >-
              from published.main_engine.fund_lists where greatest(rebalance_date, taken_on) <= getvariable('listed_date')
                and portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: taken_on, data_type: date}
          - {name: list_date, data_type: date}
          - {name: digest, data_type: varchar}
          - {name: is_own, data_type: boolean}
      - name: fund_days
        description: What they held on those days, of the lists that are valued on their own.
        config:
          meta:
            if_published: fund_days
            rows: >-
              select own_portfolio_id as portfolio_id, * from published.main_engine.fund_days
              join published.main_engine.baskets using (basket_key)
              where price_date between getvariable('window_date') and getvariable('listed_date')
                and own_portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: taken_on, data_type: date}
          - {name: price_date, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: par_amount, data_type: double}
          - {name: interest_value, data_type: double}
      - name: baskets
        description: The baskets of those positions.
        config:
          meta:
            rows: >-
              select basket_key as closed_basket_key, * from published.main_engine.baskets
              where basket_key in (select closed_basket_key from bondindex_closed.positions)
        columns:
          - {name: closed_basket_key, data_type: integer}
          - {name: screen, data_type: varchar}
          - {name: own_portfolio_id, data_type: varchar}
          - {name: portfolio_ids, data_type: "varchar[]"}
          - {name: currency, data_type: varchar}
          - {name: tax_rate, data_type: double}
      - name: index_rebalances
        description: The closed rebalances that are part of each index's series.
        config:
          meta:
            rows: >-
              from published.main_engine.index_rebalances semi join bondindex_closed.indices using (index_id)
              where rebalance_date between getvariable('window_date') and getvariable('listed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
