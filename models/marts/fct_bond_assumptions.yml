models:
  - name: fct_bond_assumptions
    config: {meta: {grain: [bond_id, column_name, from_date, until_date]}}
    description: >-
      One row for each bond, blank vendor column, and stretch of reference dates on which a default stands in for it.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: table_name
        data_type: varchar
        description: The vendor table.
      - name: column_name
        data_type: varchar
        description: The column that is blank.
      - name: taken_as
        data_type: varchar
        description: What a blank is taken to mean.
      - name: from_date
        data_type: date
        description: The first reference date of the stretch. Null if it has no start.
      - name: until_date
        data_type: date
        description: The day after its last. Null if it has no end.
