models:
  - name: fct_index_key_rates
    config: {meta: {grain: [index_id, tenor_years], open_rows: all}}
    description: >-
      One row for each index with a curve and key rate, on the latest day. An index's rows sum to its
      effective_duration.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: statistic_date
        data_type: date
        description: The day.
      - name: tenor_years
        data_type: double
        description: >-
          The key rate: 0.5, 2, 5, 10, 20 or 30 years.
      - name: duration
        data_type: double
        description: The bonds' durations to that rate, weighted by market value.
