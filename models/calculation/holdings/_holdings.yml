models:
  - name: bond_days
    description: One row for each holding period, held bond and day, with the previous close's values beside it.
  - name: eventful_days
    description: >-
      One row for each held bond and day whose previous close does not follow from its previous price and today's terms:
      that close.
  - name: first_days
    description: >-
      One row for each holding period and bond that is newly bought, or that an earlier period still holds: the day
      after which fct_bond_daily shows it.
  - name: index_overlays
    description: >-
      One row for each month of an index in another currency or return type: what that adds to its return.
  - name: position_returns
    description: >-
      One row for each position: its dollar value when bought, and at the end of its month.
  - name: price_coverage
    description: >-
      One row for each index and day: the bonds that it holds at an earlier day's price, and their weight.
