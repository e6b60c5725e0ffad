models:
  - name: fct_rule_values
    config: {meta: {grain: [index_id, rebalance_date, bond_id, rule, is_own_rule]}}
    description: >-
      One row for each index, rebalance, live bond and rule that reads a value: what the bond has, beside what the index
      requires. The limits are today's, even beside a closed verdict.
      The verdict is in fct_eligibility. Filter it by bond or by date, as it is a very large view.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rule
        data_type: varchar
        description: The rule, as in dim_rules or dim_index_rules. The row named tilt has what the index's tilt read.
      - name: bond_value
        data_type: varchar
        description: The value that the rule read, in words. It is null if the bond has none.
      - name: required
        data_type: varchar
        description: >-
          The limit that the rule applied, in words, or the user's condition. It is null if the requirement in dim_rules
          says it all.
      - name: is_proforma
        data_type: boolean
        description: '{{ doc("is_proforma") }}'
      - name: is_own_rule
        data_type: boolean
        description: Whether the rule is the user's, which may have the same name as one of ours.
