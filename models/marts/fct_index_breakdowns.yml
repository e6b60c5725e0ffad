models:
  - name: fct_index_breakdowns
    config: {meta: {grain: [index_id, rebalance_date, dimension, group_id]}}
    description: >-
      One row for each index, rebalance, dimension and group: its weight, and its share of the following month's
      return.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: end_date
        data_type: date
        description: The next rebalance, or the latest day.
      - name: dimension
        data_type: varchar
        description: sector, rating, maturity, currency or issuer.
      - name: group_id
        data_type: varchar
        description: >-
          The group, as of the rebalance: for issuers, the parent's id. `overlay` holds what another currency or
          return type adds.
      - name: group_name
        data_type: varchar
        description: The group in words.
      - name: bond_count
        data_type: bigint
        description: The bonds in the group.
      - name: weight
        data_type: double
        description: The group's weight at the rebalance close.
      - name: contribution
        data_type: double
        description: Its share of the total return up to end_date. A dimension's contributions sum to that return.
