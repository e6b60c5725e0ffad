models:
  - name: fct_publication_inputs
    config: {meta: {grain: [publication_number, table_name], open_rows: all}}
    description: One row for each publication and input table. Publications before version 1.1 have only a row_count.
    columns:
      - name: publication_number
        data_type: integer
        description: '{{ doc("publication_number") }}'
      - name: table_name
        data_type: varchar
        description: The vendor table.
      - name: row_count
        data_type: bigint
        description: The number of rows in the table.
      - name: fingerprint
        data_type: varchar
        description: A hash of its content, whatever the order of rows or the file format.
      - name: found_count
        data_type: bigint
        description: '{{ doc("found_count") }}'
      - name: loaded_count
        data_type: bigint
        description: '{{ doc("loaded_count") }}'
      - name: filtered_count
        data_type: bigint
        description: '{{ doc("filtered_count") }}'
      - name: repeat_count
        data_type: bigint
        description: '{{ doc("repeat_count") }}'
      - name: settled_count
        data_type: bigint
        description: '{{ doc("settled_count") }}'
      - name: skipped_count
        data_type: bigint
        description: '{{ doc("skipped_count") }}'
