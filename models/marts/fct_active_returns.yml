models:
  - name: fct_active_returns
    config: {meta: {grain: [index_id, level_date], open_rows: all}}
    description: One row for each index with a benchmark, and each day that both have.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: previous_date
        data_type: date
        description: The day before that both have.
      - name: index_return
        data_type: double
        description: The index's total return between the two.
      - name: benchmark_return
        data_type: double
        description: The benchmark's total return.
      - name: active_return
        data_type: double
        description: The index's return less the benchmark's.
