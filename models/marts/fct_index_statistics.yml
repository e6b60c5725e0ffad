models:
  - name: fct_index_statistics
    config:
      meta:
        grain: [index_id, statistic_date]
        open_rows: "statistic_date > {closed_date} or {is_new_index}"
    description: >-
      One row for each index and rebalance, and for each day of the running month. Closed days keep theirs.
      Averages are weighted by market value, without
      cash, over the bonds that have the figure. A portfolio with no level yet has the latest day's row, for
      its latest list, with the coming rebalance_date.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: statistic_date
        data_type: date
        description: The rebalance, for its new holdings, or a later day.
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_count
        data_type: integer
        description: The bonds held.
      - name: issuer_count
        data_type: integer
        description: The number of top parents among the bonds held.
      - name: market_value_usd
        data_type: double
        description: The dirty value of the holdings in dollars.
      - name: coupon_pct
        data_type: double
        description: The average current coupon rate, in percent.
      - name: price
        data_type: double
        description: The average clean price per 100.
      - name: yield_pct
        data_type: double
        description: >-
          The average yield in percent: the vendor's, or else our yield to worst.
      - name: duration
        data_type: double
        description: >-
          The average duration in years: the vendor's, or else our effective duration, or else duration to worst.
      - name: oas_bp
        data_type: double
        description: The average of the vendor's option-adjusted spreads, in basis points.
      - name: years_to_maturity
        data_type: double
        description: The average time to final maturity, without perpetuals.
      - name: rating_notch
        data_type: double
        description: The average notch, from 1 (AAA) to 21 (C).
      - name: rating
        data_type: varchar
        description: The rating nearest to that notch.
      - name: turnover
        data_type: double
        description: >-
          One-way turnover from the drifted weights, without cash. Null at the first rebalance and between rebalances.
      - name: vendor_yield_share
        data_type: double
        description: The share of market value whose yield is the vendor's.
      - name: vendor_duration_share
        data_type: double
        description: The share of market value whose duration is the vendor's.
      - name: vendor_oas_share
        data_type: double
        description: The share of market value whose OAS is the vendor's.
      - name: par_weighted_coupon_pct
        data_type: double
        description: The coupon rate, weighted by par in dollars.
      - name: par_weighted_price
        data_type: double
        description: The clean price, weighted by par in dollars.
      - name: yield_to_worst_pct
        data_type: double
        description: Our yield to worst. This and the next six columns need a curve, and are weighted by market value.
      - name: treasury_spread_bp
        data_type: double
        description: Our spread over the interpolated par yield.
      - name: z_spread_bp
        data_type: double
        description: Our Z-spread.
      - name: effective_duration
        data_type: double
        description: Our effective duration.
      - name: effective_convexity
        data_type: double
        description: Our effective convexity.
      - name: spread_duration
        data_type: double
        description: Our spread duration.
      - name: duration_times_spread
        data_type: double
        description: The average of spread duration times OAS in basis points.
      - name: curve_share
        data_type: double
        description: The share of market value that has those seven figures.
      - name: rebalance_cost_bp
        data_type: double
        description: >-
          The estimated cost of the rebalance, in basis points of the index. Each weight bought or sold pays half the
          gap between that day's bid and ask. Trades with no ask are left out. No level includes it.
      - name: cost_quoted_share
        data_type: double
        description: The share of the weight traded that had an ask.
