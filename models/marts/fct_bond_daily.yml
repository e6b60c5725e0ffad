models:
  - name: fct_bond_daily
    config: {meta: {grain: [bond_id, price_date]}}
    description: >-
      One row for each held bond and day, from the close at which it is first bought until it is redeemed or sold. In
      the bond's currency.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: price_date
        data_type: date
        description: The day of the close.
      - name: price
        data_type: double
        description: >-
          The clean price per 100: bid, or mid in S&P International's currencies.
      - name: accrued
        data_type: double
        description: '{{ doc("accrued") }}'
      - name: coupon_paid
        data_type: double
        description: The coupon per 100 that became cash on this day.
      - name: is_price_carried
        data_type: boolean
        description: Whether the price is an earlier day's.
      - name: price_return
        data_type: double
        description: >-
          The price move, and any gain on redemption, over the previous dirty price. Null on the day it is bought.
      - name: interest_return
        data_type: double
        description: Interest accrued and paid, over the previous dirty price.
      - name: total_return
        data_type: double
        description: Price return plus interest return.
      - name: override_reason
        data_type: varchar
        description: '{{ doc("override_reason") }}'
      - name: successor_id
        data_type: varchar
        description: The bond whose price this is, once this one has been funged into it.
