models:
  - name: complete_curves
    description: The vendor's yield curves, without the curves and points that curve_faults leaves out.
  - name: curve_points
    description: One row for each currency, day of a valuation or of its price, and tenor of the curve in force then.
  - name: daily_fx_rates
    config: {meta: {open_rows: "valuation_date >= {window_date}"}}
    description: >-
      One row for each currency and valuation day: the last known spot and forward rates.
    columns:
      - {name: currency, description: '{{ doc("currency_code") }}'}
      - {name: valuation_date, description: '{{ doc("valuation_date") }}'}
      - {name: usd_per_unit, description: '{{ doc("usd_per_unit") }}'}
      - {name: forward_1m, description: '{{ doc("forward_1m") }}'}
      - {name: age_days, description: The days for which the older of the two rates has been carried forward.}
  - name: daily_prices
    description: >-
      One row for each bond and day: the last known price, its age, and the price before.
    columns:
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: price_date, description: '{{ doc("price_date") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: previous_price, description: '{{ doc("previous_price") }}'}
      - {name: is_external, description: '{{ doc("is_external") }}'}
      - {name: age_days, description: '{{ doc("age_days") }}'}
  - name: filled_prices
    config: {meta: {open_rows: "price_date > {closed_date}"}}
    description: One row for each bond and valuation day whose price is carried from an earlier day.
    columns:
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: price_date, description: '{{ doc("price_date") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: is_external, description: '{{ doc("is_external") }}'}
      - {name: age_days, description: '{{ doc("age_days") }}'}
  - name: price_edges
    config: {meta: {open_rows: "price_date > {closed_date}"}}
    description: >-
      One row for each bond's first and last price in a block, with its neighbours in the blocks around it, and for
      every price of a bond that has dirty ones, less accrued interest.
  - name: price_history
    description: One row for each price that the indices use, beside the one before it and the days to its neighbours.
    columns:
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: price_date, description: '{{ doc("price_date") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: is_external, description: '{{ doc("is_external") }}'}
      - {name: previous_price, description: '{{ doc("previous_price") }}'}
      - name: days_since
        description: The days since the bond's previous price. Zero marks a repeated row, and null its first price.
      - {name: days_to_next, description: The days until the bond's next price. Null for its last price.}
  - name: valuation_gaps
    config: {meta: {open_rows: "valuation_date >= {window_date}"}}
    description: >-
      One row for each row of valuations that an index on the screen `any` may need on the other side, bid or mid: that
      price less the usual one. It has no row where the two are equal.
  - name: valuations
    config: {meta: {open_rows: "valuation_date not in (from closed_dates)"}}
    description: >-
      One row for each bond and reference date, rebalance date or latest day: price, accrued and vendor analytics.
  - name: curve_faults
    description: One row for each fault in a day's curve, with what is left out for it, the curve, the point or nothing.
  - name: settlement_gaps
    description: >-
      One row for each bond on the reference and closing dates of a rebalance that settles later: what accruing to the
      settlement date adds to a unit of its par, in dollars.
