models:
  - name: fct_proforma_changes
    config: {meta: {grain: [index_id, bond_id], open_rows: all}}
    description: >-
      One row for each index and bond that the coming rebalance would add or delete. Once it has taken effect, its rows
      are in fct_index_changes.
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
      - name: held_par
        data_type: double
        description: >-
          The par that the index will buy or still holds, in the bond's currency. It is 0 for a bond that has already
          become cash.
      - name: market_value_usd
        data_type: double
        description: That par at the latest price and accrued, in dollars.
      - name: weight
        data_type: double
        description: >-
          That value as a fraction of the index's bonds, without cash: of the pro-forma for an addition, and of today's
          holdings for a deletion.
