models:
  - name: fct_assumptions
    config:
      meta:
        grain: [index_id, rebalance_date, table_name, column_name]
        open_rows: "rebalance_date > {listed_date} or {is_new_index}"
    description: >-
      One row for each index, rebalance (the coming one too) and blank vendor column whose default some of its bonds
      rest on, or are kept out by. An attribute that the index's own rules or tilt read counts as such a column.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: table_name
        data_type: varchar
        description: The vendor table.
      - name: column_name
        data_type: varchar
        description: The column that is blank.
      - name: taken_as
        data_type: varchar
        description: What a blank is taken to mean.
      - name: bond_count
        data_type: integer
        description: The constituents that rest on the default.
      - name: weight
        data_type: double
        description: Their weight at the rebalance close.
      - name: kept_out_count
        data_type: integer
        description: The bonds that fail only rules which read this default.
      - name: is_notable
        data_type: boolean
        description: Whether the default can change this index and is likely enough to be wrong. Summaries name these.
      - name: is_proforma
        data_type: boolean
        description: Whether this is the coming rebalance.
