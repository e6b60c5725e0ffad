models:
  - name: fct_excess_returns
    config: {meta: {grain: [index_id, rebalance_date], open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"}}
    description: >-
      One row for each index and month in which nine tenths of its value has a duration and a curve at both ends. The
      four parts sum to total_return.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: The rebalance that opens the month.
      - name: end_date
        data_type: date
        description: The next rebalance, or the latest day.
      - name: total_return
        data_type: double
        description: The index's return.
      - name: carry_return
        data_type: double
        description: What the bonds' opening yields to worst earn in that time.
      - name: curve_return
        data_type: double
        description: >-
          The Treasuries' return beyond their own opening yields: moves of the curve, and rolling down it.
      - name: spread_return
        data_type: double
        description: >-
          The rest of the bonds' return in their own currencies: spread moves, defaults and calls.
      - name: currency_return
        data_type: double
        description: Currency moves, hedges and tax, and any cost of entry at the ask.
      - name: treasury_return
        data_type: double
        description: The return of par government bonds with each bond's currency and effective duration.
      - name: excess_return
        data_type: double
        description: The bonds' return in their own currencies, less treasury_return.
      - name: excess_return_level
        data_type: double
        description: Excess returns chained from 100 on chained_from.
      - name: chained_from
        data_type: date
        description: The start of this unbroken run of months.
      - name: matched_share
        data_type: double
        description: The share of opening value that was matched. The rest is taken to be like it.
