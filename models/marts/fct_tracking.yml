models:
  - name: fct_tracking
    config: {meta: {grain: [index_id, period_type, period_start], open_rows: all}}
    description: >-
      One row for each index with a benchmark and each period of fct_period_returns, over the days that both have.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: period_type
        data_type: varchar
        description: '{{ doc("period_type") }}'
      - name: period_start
        data_type: date
        description: The period's first calendar day.
      - name: from_date
        data_type: date
        description: The close from which the returns run.
      - name: to_date
        data_type: date
        description: The close to which they run.
      - name: index_return
        data_type: double
        description: The index's total return.
      - name: benchmark_return
        data_type: double
        description: The benchmark's total return.
      - name: tracking_error
        data_type: double
        description: The sample deviation of daily active returns, times the square root of 252.
      - name: is_latest
        data_type: boolean
        description: Whether the period holds the latest day.
      - name: active_return
        data_type: double
        description: The index's return less the benchmark's.
      - name: tracking_difference
        data_type: double
        description: The same in annualised returns, where fct_period_returns has them; otherwise the active return.
