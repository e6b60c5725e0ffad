models:
  - name: curve_points
    description: One row for each currency, valuation date and tenor of the curve that is in force then.
  - name: daily_fx_rates
    description: >-
      One row for each currency and valuation day: the last known spot and forward rates.
  - name: daily_prices
    description: >-
      One row for each bond and day: the last known price, its age, and the price before.
    columns:
      - name: bond_key
        description: The bond, as in stg_bonds.
      - name: price_date
        description: The day.
      - name: price
        description: The clean price per 100.
      - name: previous_price
        description: The bond's price before this one.
      - name: is_external
        description: Whether it comes from outside the index's calculator.
      - name: age_days
        description: The days for which it has been carried.
  - name: filled_prices
    description: One row for each bond and valuation day whose price is carried from an earlier day.
  - name: valuations
    description: >-
      One row for each bond and reference date, rebalance date or latest day: price, accrued and vendor analytics.
