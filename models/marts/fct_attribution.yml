models:
  - name: fct_attribution
    config:
      meta:
        grain: [index_id, rebalance_date, dimension]
        open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"
    description: >-
      One row for each index with a benchmark, month and dimension. Allocation and selection sum to the active return.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: rebalance_date
        data_type: date
        description: The rebalance that opens the month.
      - name: end_date
        data_type: date
        description: The close that ends it.
      - name: dimension
        data_type: varchar
        description: '{{ doc("dimension") }}'
      - name: allocation
        data_type: double
        description: The effect of holding more or less of each group than the benchmark.
      - name: selection
        data_type: double
        description: The effect of holding other bonds within the groups, with any from currency, hedge and tax.
      - name: index_return
        data_type: double
        description: The index's total return.
      - name: benchmark_return
        data_type: double
        description: The benchmark's total return.
      - name: active_return
        data_type: double
        description: The index's return less the benchmark's.
