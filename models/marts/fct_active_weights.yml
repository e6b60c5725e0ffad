models:
  - name: fct_active_weights
    config:
      meta:
        grain: [index_id, rebalance_date, dimension, group_id]
        open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"
    description: >-
      fct_active_holdings by group, with each group's effects. Two groups have no weight: `overlay` for currency,
      hedge and tax, and `trading` for a portfolio's trades within the month and its cash.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: end_date
        data_type: date
        description: '{{ doc("month_end_date") }}'
      - name: dimension
        data_type: varchar
        description: '{{ doc("dimension") }}'
      - name: group_id
        data_type: varchar
        description: The parent's id, or the group's name.
      - name: group_name
        data_type: varchar
        description: The group's name.
      - name: weight
        data_type: double
        description: The index's weight at the rebalance close.
      - name: benchmark_weight
        data_type: double
        description: The weight in the benchmark.
      - name: active_weight
        data_type: double
        description: The weight in the index less that in the benchmark.
      - name: contribution
        data_type: double
        description: The group's contribution to the index's month.
      - name: benchmark_contribution
        data_type: double
        description: The contribution to the benchmark's return.
      - name: allocation
        data_type: double
        description: >-
          Active weight times the group's return in the benchmark, or else in the index, over the whole benchmark's.
      - name: selection
        data_type: double
        description: The index's weight times the group's return in the index over that in the benchmark.
