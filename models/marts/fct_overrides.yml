models:
  - name: fct_overrides
    config: {meta: {grain: [action, effective_date, bond_id, index_id, family], open_rows: all}}
    description: One row for each committee decision that this publication applies.
    columns:
      - name: action
        data_type: varchar
        description: add, exclude, set_price, remove, postpone or close.
      - name: effective_date
        data_type: date
        description: The day from which, or on which, it applies.
      - name: end_date
        data_type: date
        description: The last day on which it applies.
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: family
        data_type: varchar
        description: '{{ doc("family") }}'
      - name: price
        data_type: double
        description: The price per 100 that is set, or paid on removal.
      - name: new_date
        data_type: date
        description: The day to which a rebalance is postponed.
      - name: reason
        data_type: varchar
        description: The committee's reason.
