models:
  - name: dim_rules
    description: One row for each rule that fct_eligibility can name.
    columns:
      - name: rule
        data_type: varchar
        description: The rule's name.
      - name: requirement
        data_type: varchar
        description: What a bond must do to pass.
