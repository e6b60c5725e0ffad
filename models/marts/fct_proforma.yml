models:
  - name: fct_proforma
    config: {meta: {grain: [index_id, bond_id], open_rows: all}}
    description: One row for each index and bond of the coming rebalance, projected from the latest data.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: reference_date
        data_type: date
        description: '{{ doc("reference_date") }}'
      - name: announcement_date
        data_type: date
        description: '{{ doc("announcement_date") }}'
      - name: as_of_date
        data_type: date
        description: >-
          The day whose data decided the list: the reference date, or the latest day before it.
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
        description: The weight at the latest close, as a fraction.
      - name: is_locked
        data_type: boolean
        description: >-
          Whether the reference date has passed, so that only redemptions and defaults can change the list.
      - name: is_announced
        data_type: boolean
        description: Whether the announcement date has come.
