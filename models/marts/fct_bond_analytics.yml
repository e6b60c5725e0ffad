models:
  - name: fct_bond_analytics
    config: {meta: {grain: [bond_id, valuation_date]}}
    description: >-
      One row for each priced bond and reference date, rebalance date or open day of the running month.
      Our own figures are there
      for every bond if its currency has a curve, and otherwise where the vendor lacks a yield or a duration.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: valuation_date
        data_type: date
        description: The day.
      - name: price
        data_type: double
        description: The clean price per 100.
      - name: accrued
        data_type: double
        description: '{{ doc("accrued") }}'
      - name: yield_pct
        data_type: double
        description: >-
          The yield that the indices use, in percent: the vendor's, or else yield_to_worst_pct.
      - name: yield_source
        data_type: varchar
        description: vendor or computed.
      - name: duration
        data_type: double
        description: >-
          The duration that the indices use: the vendor's, or else our effective_duration, or else duration_to_worst.
      - name: duration_source
        data_type: varchar
        description: vendor or computed. A computed duration is option-adjusted only where there is a curve.
      - name: oas_bp
        data_type: double
        description: '{{ doc("oas_bp") }}'
      - name: yield_to_maturity_pct
        data_type: double
        description: Yield to maturity in percent, compounded at the coupon frequency.
      - name: yield_to_worst_pct
        data_type: double
        description: The lower of that and the yield to the first call, at least 30 days away.
      - name: modified_duration
        data_type: double
        description: Modified duration to maturity, in years.
      - name: duration_to_worst
        data_type: double
        description: Modified duration to the date of the worst yield.
      - name: convexity
        data_type: double
        description: Convexity to maturity, in years squared.
      - name: oas_source
        data_type: varchar
        description: >-
          Where oas_bp came from: `vendor` or `computed`.
      - name: computed_oas_bp
        data_type: double
        description: Our option-adjusted spread, whether or not the vendor has one.
      - name: treasury_spread_bp
        data_type: double
        description: The yield to worst, compounded half-yearly, less the par yield to the same day.
      - name: z_spread_bp
        data_type: double
        description: The spread over half-yearly zero rates that gives the price, with no calls.
      - name: effective_duration
        data_type: double
        description: >-
          Ours: the par curve moves 25 bp each way at a fixed OAS.
      - name: effective_convexity
        data_type: double
        description: Our convexity, from the same two moves of the curve as effective_duration.
      - name: spread_duration
        data_type: double
        description: The OAS moves 25 bp each way on a fixed curve.
      - name: duration_times_spread
        data_type: double
        description: spread_duration times oas_bp.
      - name: float_margin_bp
        data_type: double
        description: The margin that our figures add to forward rates, whether the vendor gave it or we assumed it.
      - name: yield_date
        data_type: date
        description: The day of yield_pct, which is the vendor's own date if the figure is the vendor's.
      - name: duration_date
        data_type: date
        description: The day of duration, which is the vendor's own date if the figure is the vendor's.
      - name: oas_date
        data_type: date
        description: The day of oas_bp, which is the vendor's own date if the figure is the vendor's.
