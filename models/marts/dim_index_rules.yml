models:
  - name: dim_index_rules
    config: {meta: {grain: [index_id, rule, effective_date], open_rows: all}}
    description: >-
      One row for each index, own rule and effective date, as index_rules has it today. An index with an underlying_id has
      the rules of that index.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rule
        data_type: varchar
        description: The rule's name, as in fct_eligibility.
      - name: condition
        data_type: varchar
        description: What a bond must meet, in SQL as the user wrote it.
      - name: description
        data_type: varchar
        description: The user's words for it.
      - name: fields
        data_type: varchar[]
        description: The fields that the condition reads.
      - name: effective_date
        data_type: date
        description: The rule holds at rebalances from this day. Null means always.
      - name: until_date
        data_type: date
        description: The day from which the index's next set of rules holds, if there is one.
