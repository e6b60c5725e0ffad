models:
  - name: fct_constituent_restatements
    config: {meta: {grain: [publication_number, index_id, rebalance_date, bond_id], open_rows: all}}
    description: >-
      One row for each bond that a later publication added to a published list, removed from it, or gave another par
      amount or AWF. A weight that moves alone has no row. Earlier restatements are kept.
    columns:
      - name: publication_number
        data_type: integer
        description: '{{ doc("publication_number") }}'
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
        description: added, removed, or resized if its par amount or AWF changed.
      - name: old_par_amount
        data_type: double
        description: The par amount as it had been published. Null if the bond was added.
      - name: new_par_amount
        data_type: double
        description: The par amount that replaced it. Null if the bond was removed.
      - name: old_awf
        data_type: double
        description: The adjustable weight factor as it had been published.
      - name: new_awf
        data_type: double
        description: The factor that replaced it.
      - name: old_weight
        data_type: double
        description: The weight at the rebalance close as it had been published, as a fraction.
      - name: new_weight
        data_type: double
        description: The weight that replaced it.
      - name: changed_inputs
        data_type: varchar[]
        description: '{{ doc("changed_inputs") }}'
