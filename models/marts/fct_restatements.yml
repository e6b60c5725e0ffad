models:
  - name: fct_restatements
    config: {meta: {grain: [publication_number, index_id, level_date, series], open_rows: all}}
    description: >-
      One row for each published level that a later publication changed or dropped. Earlier restatements are kept.
    columns:
      - name: publication_number
        data_type: integer
        description: '{{ doc("publication_number") }}'
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: series
        data_type: varchar
        description: total_return, price_return or interest_return.
      - name: old_level
        data_type: double
        description: The level as it had been published. Null if the index had none on that published day.
      - name: new_level
        data_type: double
        description: The level that replaced it. Null if the day was dropped.
      - name: difference
        data_type: double
        description: The new level less the old one.
      - name: changed_inputs
        data_type: varchar[]
        description: '{{ doc("changed_inputs") }}'
