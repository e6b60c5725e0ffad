models:
  - name: dim_rules
    config: {meta: {grain: [rule], open_rows: all}}
    description: One row for each rule that fct_eligibility can name.
    columns:
      - name: rule
        data_type: varchar
        description: The rule's name.
      - name: failure
        data_type: varchar
        description: What is said of a bond that fails it.
      - name: requirement
        data_type: varchar
        description: What a bond must do to pass.
      - name: optional_columns
        data_type: varchar[]
        description: The vendor columns that it reads and that may be blank. fct_bond_assumptions says when they were.
