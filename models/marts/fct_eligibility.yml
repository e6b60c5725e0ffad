models:
  - name: fct_eligibility
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: One row for each index, rebalance and known bond, in or out. Filter it by index or by bond.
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
      - name: is_member
        data_type: boolean
        description: Whether the index holds the bond after this rebalance.
      - name: failed_rules
        data_type: varchar[]
        description: >-
          Every rule that keeps the bond out, as in dim_rules. Empty for a member. Selection steps are tried only on
          bonds that pass the other rules.
      - name: waived_rules
        data_type: varchar[]
        description: The rules that the committee set aside in adding the bond.
      - name: override_reason
        data_type: varchar
        description: '{{ doc("override_reason") }}'
      - name: selection_step
        data_type: varchar
        description: The Dow Jones step that added or removed the bond at this rebalance.
      - name: composite_rating
        data_type: varchar
        description: The rating that the index's screen uses.
