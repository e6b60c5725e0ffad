# What this folder's models carry on from. models/staging/_closed.yml says how.
sources:
  - name: bondindex_closed
    config: {tags: [plumbing]}
    tables:
      - name: holding_segments
        description: What those bonds accrued and paid on closed days.
        config:
          meta:
            rows: >-
              select bond_id, period_key as closed_period_key,
                segments.* replace (least(until_date, getvariable('closed_date') + 1) as until_date)
              from (from published.main_engine.holding_segments union all by name select null::date as event_date) as segments
              join published.main_engine.bonds using (bond_key)
              where from_date <= getvariable('closed_date') and period_key in (
                select period_key from published.main_engine.rebalances
                where reference_date >= getvariable('window_date') and rebalance_date <= getvariable('closed_date')
              )
        columns:
          - {name: closed_period_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: from_date, data_type: date}
          - {name: until_date, data_type: date}
          - {name: event_date, data_type: date}
          - {name: coupon_rate, data_type: double}
          - {name: day_count, data_type: varchar}
          - {name: is_month_end, data_type: boolean}
          - {name: count_from, data_type: date}
          - {name: year_days, data_type: integer}
          - {name: years_before, data_type: double}
          - {name: held_fraction, data_type: double}
          - {name: coupons_paid, data_type: double}
          - {name: interest_cash, data_type: double}
          - {name: principal_cash, data_type: double}
      - name: index_days
        description: Each index's values and returns on the window's closed days.
        config:
          meta:
            rows: >-
              from published.main_engine.index_days semi join bondindex_closed.indices using (index_id)
              where level_date between getvariable('window_date') and getvariable('closed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: level_date, data_type: date}
          - {name: portfolio_value, data_type: double}
          - {name: previous_value, data_type: double}
          - {name: spot, data_type: double}
          - {name: spot_ratio, data_type: double}
          - {name: hedged_growth, data_type: double}
          - {name: fraction_left, data_type: double}
          - {name: hedge_return, data_type: double}
          - {name: total_return, data_type: double}
          - {name: interest_return, data_type: double}
          - {name: price_return, data_type: double}
      - name: levels
        description: Every closed row of fct_index_levels.
        config:
          meta:
            rows: >-
              from published.fct_index_levels semi join bondindex_closed.indices using (index_id)
              where level_date <= getvariable('closed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: level_date, data_type: date}
          - {name: total_return, data_type: double}
          - {name: price_return, data_type: double}
          - {name: interest_return, data_type: double}
          - {name: total_return_level, data_type: double}
          - {name: price_return_level, data_type: double}
          - {name: interest_return_level, data_type: double}
          - {name: is_back_tested, data_type: boolean}
          - {name: is_legacy, data_type: boolean}
      - name: excess_returns
        description: The excess return level that the window's first month ended on.
        config:
          meta:
            rows: >-
              from published.fct_excess_returns
              where rebalance_date >= getvariable('window_date') and rebalance_date < getvariable('sealed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_date, data_type: date}
          - {name: excess_return_level, data_type: double}
          - {name: chained_from, data_type: date}
