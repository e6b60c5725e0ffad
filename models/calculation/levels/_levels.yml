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
    columns:
      - name: index_id
        description: '{{ doc("index_id") }}'
      - name: level_date
        description: '{{ doc("level_date") }}'
      - name: previous_date
        description: The close before.
      - name: spot
        description: Units of the index's currency for a dollar.
      - name: spot_ratio
        description: That rate over the day before's.
      - name: hedge_return
        description: What the hedge adds.
      - name: total_return
        description: The day's return.
      - name: interest_return
        description: The part from interest.
      - name: price_return
        description: The rest.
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
    columns:
      - name: portfolio_id
        description: The index whose rules choose the holdings.
      - name: period_key
        description: The month, as in rebalances.
      - name: valuation_date
        description: The day.
      - name: bond_count
        description: The bonds valued.
      - name: portfolio_value
        description: Bonds and cash, in dollars.
      - name: previous_value
        description: The same on the day before.
      - name: interest
        description: The day's interest.
      - name: tax
        description: Withholding tax on it.
      - name: domestic_gain
        description: The day's gain at the previous day's exchange rates.
      - name: domestic_interest
        description: Interest at those rates.
