models:
  - name: fct_publication_inputs
    description: One row for each publication and input table.
    columns:
      - name: publication_number
        data_type: integer
        description: '{{ doc("publication_number") }}'
      - name: table_name
        data_type: varchar
        description: The vendor table.
      - name: row_count
        data_type: bigint
        description: Its rows.
      - name: fingerprint
        data_type: varchar
        description: A hash of its content, whatever the order of rows or the file format.
