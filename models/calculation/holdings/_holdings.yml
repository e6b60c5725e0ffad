models:
  - name: bond_days
    description: One row for each holding period, held bond and day, with the previous close's values beside it.
  - name: eventful_days
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: >-
      One row for each held bond and day whose previous close does not follow from its previous price and today's terms:
      that close.
  - name: first_days
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: >-
      One row for each holding period and bond that is newly bought, or that an earlier period still holds: the day
      after which fct_bond_daily shows it.
  - name: index_overlays
    config: {meta: {open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"}}
    description: >-
      One row for each month of an index in another currency or return type, or of a portfolio that trades or has
      cash: what that adds to its return.
  - name: position_returns
    description: >-
      One row for each position: its dollar value when bought, and at the end of its month.
  - name: price_coverage
    config: {meta: {open_rows: "level_date > {closed_date} or {is_new_index}"}}
    description: >-
      One row for each index and day: the bonds that it holds at an earlier day's price, and their weight.
