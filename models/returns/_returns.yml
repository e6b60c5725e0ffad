models:
  - name: chained_levels
    description: >-
      One row for each index and day: its three levels.
  - name: holding_segments
    description: >-
      One row for each holding period, held bond, and stretch in which only price and accrued interest move.
  - name: index_days
    description: >-
      One row for each index and day: its returns, in its own currency and return type.
  - name: index_returns
    description: One row for each index and day or legacy month, with the base day marked.
  - name: legacy_months
    description: One row for each month of S&P International's blended history.
  - name: period_ends
    description: >-
      One row for each holding period and held bond: its value at the period's end, or on the latest day.
  - name: portfolio_days
    description: >-
      One row for each portfolio, holding period and day: the dollar sums from which every return follows.
