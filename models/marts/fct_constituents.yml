models:
  - name: fct_constituents
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: One row for each index, rebalance and bond held.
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
      - name: par_amount
        data_type: double
        description: '{{ doc("par_amount") }}'
      - name: awf
        data_type: double
        description: '{{ doc("awf") }}'
      - name: fixing_weight
        data_type: double
        description: '{{ doc("fixing_weight") }}'
      - name: weight
        data_type: double
        description: '{{ doc("weight") }}'
