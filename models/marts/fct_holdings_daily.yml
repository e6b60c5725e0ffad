models:
  - name: fct_holdings_daily
    config: {meta: {grain: [index_id, holding_date, bond_id]}}
    description: >-
      One row for each index, day and bond held into that day's close. On a rebalance day these are the outgoing
      holdings.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: holding_date
        data_type: date
        description: The day of the close.
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: The rebalance at which the holding was bought.
      - name: market_value
        data_type: double
        description: The dirty value of what is still held, in the index's currency.
      - name: cash
        data_type: double
        description: The bond's coupons and redemptions since the rebalance, in the index's currency.
      - name: weight
        data_type: double
        description: Market value plus cash, as a fraction of the index.
      - name: contribution
        data_type: double
        description: The bond's share of the day's total return. They sum to it. Null on the index's first day.
