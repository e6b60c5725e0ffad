models:
  - name: fct_constituent_digests
    config: {meta: {grain: [index_id, rebalance_date], open_rows: "rebalance_date > {listed_date} or {is_new_index}"}}
    description: >-
      One row for each index and rebalance with constituents. The next build compares digests to find changed lists.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: digest
        data_type: varchar
        description: A hash of the list's bonds, par amounts and AWFs. It may change with the release of DuckDB.
