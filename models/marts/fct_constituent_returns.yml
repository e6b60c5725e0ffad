models:
  - name: fct_constituent_returns
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: >-
      One row for each index, rebalance and bond, with its groups and its month's return. It has the pro-forma too. A
      view.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: end_date
        data_type: date
        description: '{{ doc("month_end_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: parent_id
        data_type: varchar
        description: The issuer's top parent.
      - name: parent_name
        data_type: varchar
        description: The top parent's name.
      - name: sector
        data_type: varchar
        description: The parent's sector.
      - name: rating
        data_type: varchar
        description: The band of the composite rating.
      - name: maturity
        data_type: varchar
        description: The band of time to maturity.
      - name: currency
        data_type: varchar
        description: The bond's currency.
      - name: weight
        data_type: double
        description: The weight at the rebalance close.
      - name: bond_return
        data_type: double
        description: The month's total return in dollars, with its cash held to the end.
      - name: contribution
        data_type: double
        description: Weight times return. They sum to the index's return in dollars, before any hedge or tax.
      - name: is_proforma
        data_type: boolean
        description: '{{ doc("is_proforma") }}'
