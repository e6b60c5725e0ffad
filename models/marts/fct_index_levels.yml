models:
  - name: fct_index_levels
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
        description: The day's total return, as a fraction. Null on the first day.
      - name: price_return
        data_type: double
        description: Total less interest return, so it carries any currency move.
      - name: interest_return
        data_type: double
        description: The return from interest accrued and paid.
      - name: total_return_level
        data_type: double
        description: The total returns, chained.
      - name: price_return_level
        data_type: double
        description: The price returns, chained. Null in legacy months.
      - name: interest_return_level
        data_type: double
        description: The interest returns, chained. Null in legacy months.
      - name: is_back_tested
        data_type: boolean
        description: Whether the day is before the index's launch date.
      - name: is_legacy
        data_type: boolean
        description: >-
          Whether total_return is a month of S&P International's fixed blend, rather than a calculated day.
