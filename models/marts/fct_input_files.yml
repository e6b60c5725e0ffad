models:
  - name: fct_input_files
    config: {meta: {grain: [table_name, file_name], open_rows: all}}
    description: >-
      One row for each table and file of this build: what became of its rows. A file that was not read has no
      found_count.
    columns:
      - name: table_name
        data_type: varchar
        description: The vendor table.
      - name: file_name
        data_type: varchar
        description: The file, from the data folder.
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
