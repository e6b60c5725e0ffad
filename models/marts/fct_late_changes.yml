models:
  - name: fct_late_changes
    config: {meta: {grain: [publication_number, table_name, row_key], open_rows: all}}
    description: One row for each vendor row that was new, changed or withdrawn after its day had been closed.
    columns:
      - name: publication_number
        data_type: integer
        description: >-
          The publication whose delivery brought it.
      - name: table_name
        data_type: varchar
        description: >-
          The vendor table.
      - name: row_key
        data_type: varchar
        description: >-
          The values of the row's key, as a withdrawal would name it.
      - name: row_date
        data_type: date
        description: >-
          The closed day on which it is dated. Null for an undated row.
      - name: old_values
        data_type: varchar
        description: >-
          The values that the archive had for this key, as JSON. Null for a new row.
      - name: new_values
        data_type: varchar
        description: >-
          Its values, as JSON. Null for a withdrawal.
      - name: outcome
        data_type: varchar
        description: >-
          counted or withdrawn, from counts_from on; or set_aside, which changes nothing unless its day is reopened.
      - name: counts_from
        data_type: date
        description: >-
          The first open day at the time. Null if it was set aside.
      - name: source_file
        data_type: varchar
        description: >-
          The file that had the row.
