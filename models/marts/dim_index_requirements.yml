models:
  - name: dim_index_requirements
    config: {meta: {grain: [index_id, rule], open_rows: all}}
    description: >-
      One row for each index and each of our rules that a bond can fail there, in words that give the index's own limits.
      Rules that a user has written are in dim_index_rules.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rule
        data_type: varchar
        description: The rule's name, as in dim_rules and fct_eligibility.
      - name: place
        data_type: integer
        description: The rule's place among those of the index, from 1.
      - name: stage
        data_type: varchar
        description: "Where the rule applies: screen, filter, selection, months or committee."
      - name: requirement
        data_type: varchar
        description: What a bond must do to pass. A screen's rule that a later one narrows has the later one's words.
