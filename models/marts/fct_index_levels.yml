models:
  - name: fct_index_levels
    config: {meta: {grain: [index_id, level_date], open_rows: all}}
    description: >-
      One row for each index and day: its returns and levels.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: total_return
        data_type: double
        description: '{{ doc("total_return") }}'
      - name: price_return
        data_type: double
        description: '{{ doc("price_return") }}'
      - name: interest_return
        data_type: double
        description: '{{ doc("interest_return") }}'
      - name: total_return_level
        data_type: double
        description: '{{ doc("total_return_level") }}'
      - name: price_return_level
        data_type: double
        description: '{{ doc("price_return_level") }}'
      - name: interest_return_level
        data_type: double
        description: '{{ doc("interest_return_level") }}'
      - name: is_back_tested
        data_type: boolean
        description: Whether the day is before the index's launch date.
      - name: is_legacy
        data_type: boolean
        description: '{{ doc("is_legacy") }}'
