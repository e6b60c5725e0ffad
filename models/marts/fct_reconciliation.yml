models:
  - name: fct_reconciliation
    config: {meta: {grain: [index_id, level_date], open_rows: all}}
    description: One row for each index and day that both we and official_levels have.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: level
        data_type: double
        description: Our total return level.
      - name: official_level
        data_type: double
        description: The level given.
      - name: rebased_level
        data_type: double
        description: Our level, scaled to the official one on the first common day.
      - name: level_difference
        data_type: double
        description: The rebased level over the official one, less 1.
      - name: total_return
        data_type: double
        description: Our return since the previous common day.
      - name: official_return
        data_type: double
        description: The official return over the same days.
      - name: return_difference
        data_type: double
        description: Our return less the official one.
      - name: tracking_error
        data_type: double
        description: The annualised sample deviation of the differences up to this day.
