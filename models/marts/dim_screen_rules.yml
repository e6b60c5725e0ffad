models:
  - name: dim_screen_rules
    config: {meta: {grain: [screen, rule], open_rows: all}}
    description: >-
      One row for each screen and eligibility rule, in words that give the screen's own limits. dim_index_requirements
      has all the rules of each index.
    columns:
      - name: screen
        data_type: varchar
        description: The screen, as in dim_indices.
      - name: rule
        data_type: varchar
        description: The rule's name, as in dim_rules and fct_eligibility.
      - name: place
        data_type: integer
        description: The rule's place among those of the screen, from 1.
      - name: requirement
        data_type: varchar
        description: What a bond must do to pass, with the limits and settings of this build.
