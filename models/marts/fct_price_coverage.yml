models:
  - name: fct_price_coverage
    config: {meta: {grain: [index_id, level_date]}}
    description: >-
      One row for each index and day: how much of it had no fresh price.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: carried_count
        data_type: integer
        description: The bonds held at an earlier day's price.
      - name: carried_weight
        data_type: double
        description: Their share of the index's value, cash included.
      - name: usual_carried_weight
        data_type: double
        description: The median of that share over the 60 days before and the 20 after.
