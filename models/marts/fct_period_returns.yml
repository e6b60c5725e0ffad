models:
  - name: fct_period_returns
    config: {meta: {grain: [index_id, period_type, period_start], open_rows: all}}
    description: >-
      One row for each index and calendar month, quarter and year, the year to date, the whole series, and
      the last month and 1, 3, 5 and 10 years where the series is that long.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: period_type
        data_type: varchar
        description: '{{ doc("period_type") }}'
      - name: period_start
        data_type: date
        description: The period's first calendar day; for since_start, the series' first.
      - name: from_date
        data_type: date
        description: The close from which the return runs. It is inside the period if the series starts there.
      - name: to_date
        data_type: date
        description: The close to which it runs.
      - name: total_return
        data_type: double
        description: The period's total return, as a fraction. It is not annualised.
      - name: price_return
        data_type: double
        description: The period's price return.
      - name: interest_return
        data_type: double
        description: The period's interest return.
      - name: volatility
        data_type: double
        description: The sample deviation of daily total returns, times the square root of 252.
      - name: max_drawdown
        data_type: double
        description: The deepest fall from a peak within the period, as a negative fraction.
      - name: is_latest
        data_type: boolean
        description: Whether the period holds the latest day, and so may be unfinished.
      - name: annualised_return
        data_type: double
        description: The total return a year, for trailing years, and since the start if that is a year or more.
