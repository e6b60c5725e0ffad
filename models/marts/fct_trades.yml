models:
  - name: fct_trades
    config: {meta: {grain: [index_id, bond_id], open_rows: all}}
    description: >-
      The trades that would turn a portfolio's latest list into its benchmark's pro-forma, at the latest prices.
      Purchases exceed sales by the portfolio's cash. They ignore costs, and keep to each bond's lots.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: rebalance_date
        data_type: date
        description: The benchmark's coming rebalance.
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: side
        data_type: varchar
        description: buy or sell.
      - name: held_par
        data_type: double
        description: The par that the portfolio lists, less what has been repaid since, in the bond's currency.
      - name: target_par
        data_type: double
        description: The par that gives it the benchmark's weight.
      - name: trade_par
        data_type: double
        description: The target less what is held.
      - name: trade_value_usd
        data_type: double
        description: That at its price and accrued, in dollars. Sales are negative.
      - name: portfolio_cash_usd
        data_type: double
        description: >-
          The cash that all the portfolio's trades invest: principal repaid since its list, interest paid since its
          list or the last rebalance if that is later, and all that comes from bonds that end by the coming rebalance.
      - name: exact_par
        data_type: double
        description: The target before it was rounded to a size that can be traded.
      - name: uninvested_usd
        data_type: double
        description: The cash that rounding leaves after all the portfolio's trades, in dollars.
