models:
  - name: portfolio_changes
    config: {meta: {open_rows: "{is_open_list} or portfolio_key not in (select portfolio_key from carried)"}}
    description: >-
      One row for each portfolio, rebalance and bond added or deleted, with the reason. It has the pro-forma too.
  - name: portfolio_moves
    description: The position moves, for each portfolio that they touch.
  - name: portfolio_turnover
    description: >-
      One row for each portfolio and rebalance after its first: one-way turnover.
  - name: position_moves
    description: One row for each rebalance and position that changed, and one for each basket's unchanged rest.
  - name: corporate_events
    config: {meta: {open_rows: "event_date > {closed_date} or {is_new_portfolio}"}}
    description: >-
      One row for each bond and day of a redemption, default, cure or exchange, and for each committee decision and
      portfolio that it reaches. Coupons, and the sums paid, are in holding_segments.
