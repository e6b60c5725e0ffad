models:
  - name: fct_opening_positions
    config: {meta: {grain: [index_id, bond_id], open_rows: all}}
    description: >-
      One row for each bond of sp500 and sp500_ig on the next business day: where intraday levels start.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: close_date
        data_type: date
        description: The last close.
      - name: trading_date
        data_type: date
        description: The next business day.
      - name: held_par
        data_type: double
        description: The par held on that day, after its redemptions.
      - name: close_price
        data_type: double
        description: The clean price at the last close.
      - name: close_value
        data_type: double
        description: The position's value at the last close, cash included.
      - name: opening_value
        data_type: double
        description: Its value on the trading day at that price, with the day's interest and redemptions.
