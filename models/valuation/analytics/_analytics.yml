models:
  - name: analytics_inputs
    description: >-
      One row for each valuation that has a curve, or lacks a vendor yield or duration, with its place among the bond's
      cash flows.
  - name: bond_analytics
    description: >-
      One row for each valuation: the vendor's yield, spread and duration, or else ours, and our other figures.
  - name: calls
    description: One row for each version of a bond's terms and each call price, with its first and last day.
  - name: cash_flows
    description: One row for each bond and day on which it pays, sinks, starts to float or has a new call price.
  - name: computed_analytics
    config: {meta: {open_rows: "valuation_date not in (from closed_dates)"}}
    description: |
      One row for each row of analytics_inputs: yields and durations, and with a curve, spreads and key rates.

      A yield is the rate at which the bond's cash flows are worth its dirty price, and the yield to worst is the lowest
      over its calls. A Z-spread is what must be added to the curve for the same result. A callable bond's option-
      adjusted spread comes from a Hull-White lattice, and its effective duration from moving the curve.
  - name: period_clocks
    description: >-
      One row for each accrual period of a bond that needs analytics, with its place on the bond's own day count.
  - name: short_rates
    description: >-
      One row for each day, and each currency and coupon frequency of a floater without a margin: the latest curve's
      simple rate for one coupon period.
  - name: treasury_returns
    description: |
      One row for each period and currency with a curve: what par Treasuries of each duration returned.

      Par bonds are bought on the curve of the rebalance, and valued on the curve of the period's end. Their returns are
      listed by quarter years of duration, so that each corporate bond can be matched with one.
