models:
  - name: fct_active_risk
    config:
      meta:
        grain: [index_id, statistic_date, measure]
        open_rows: >-
          statistic_date not in (select rebalance_date from closed_months) or statistic_date > {closed_date} or
          {is_new_index}
    description: >-
      One row for each index with a benchmark, each day on which both have statistics, and each measure that both have.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: statistic_date
        data_type: date
        description: A rebalance, or an open day of the running month.
      - name: measure
        data_type: varchar
        description: A column of fct_index_statistics, or on the latest day a key rate, such as key_rate_10y.
      - name: index_value
        data_type: double
        description: The index's figure.
      - name: benchmark_value
        data_type: double
        description: The benchmark's figure.
      - name: active_value
        data_type: double
        description: The index's figure less the benchmark's.
