models:
  - name: fct_index_changes
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: >-
      One row for each index, rebalance and bond added or deleted. The coming ones are in fct_proforma_changes.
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
      - name: change
        data_type: varchar
        description: add or delete.
      - name: reason
        data_type: varchar
        description: The rules that the bond now fails or now passes, the selection step, or the committee's reason.
