models:
  - name: fct_positions_daily
    config: {meta: {grain: [holding_date, index_id, rebalance_date, bond_id]}}
    description: >-
      One row for each index, day, rebalance and bond, with all that its value is made of: held_par × (price + accrued)
      ÷ 100 × usd_per_unit + cash, in dollars. A rebalance day, like a portfolio's day with a new list, has both the outgoing and the incoming positions.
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
        description: The rebalance at which the position was bought.
      - name: is_closing
        data_type: boolean
        description: Whether it was held into this close, and so is in the day's constituents file.
      - name: is_opening
        data_type: boolean
        description: Whether it is held going into the next day, and so is in the day's opening file.
      - name: currency
        data_type: varchar
        description: The bond's currency.
      - name: held_par
        data_type: double
        description: >-
          The par that the index still holds, in the bond's currency, after its weight factor and any redemptions.
      - name: price
        data_type: double
        description: The clean price per 100.
      - name: accrued
        data_type: double
        description: '{{ doc("accrued") }}'
      - name: usd_per_unit
        data_type: double
        description: Dollars for one unit of the bond's currency.
      - name: cash
        data_type: double
        description: The bond's coupons and redemptions since the rebalance, before tax, in dollars at this day's rate.
      - name: interest_cash
        data_type: double
        description: The part of that cash that is interest.
      - name: is_price_carried
        data_type: boolean
        description: Whether the price is an earlier day's.
      - name: tax_rate
        data_type: double
        description: The share of the bond's interest that a net index loses. It is 0 in any other index.
      - name: index_units_per_usd
        data_type: double
        description: Units of the index's currency for one dollar.
      - name: hedged_amount
        data_type: double
        description: >-
          What a hedged index sold forward for this position: its value at the rebalance, in the bond's currency. Null
          in any other index.
      - name: forward_rate
        data_type: double
        description: The rate at which it was sold, in units of the index's currency for one of the bond's.
      - name: forward_mark
        data_type: double
        description: The rate at which that sale is valued on this day.
      - name: market_value
        data_type: double
        description: The dirty value of what is still held, in the index's currency.
      - name: cash_in_index_currency
        data_type: double
        description: The cash in the index's currency, as fct_holdings_daily gives it.
      - name: weight
        data_type: double
        description: Market value plus cash, as a fraction of the index.
      - name: rating
        data_type: varchar
        description: The composite rating that the index read for the rebalance, in S&P's letters.
      - name: sector
        data_type: varchar
        description: The GICS sector of the ultimate parent, as the index read it for the rebalance.
      - name: analytics_date
        data_type: date
        description: The latest day, up to this one, that fct_bond_analytics has.
      - name: settlement_date
        data_type: date
        description: The day to which interest has accrued, and up to which payments count.
      - name: entry_price
        data_type: double
        description: On its rebalance day, the ask at which a new member is bought. The next day's return starts from it.
