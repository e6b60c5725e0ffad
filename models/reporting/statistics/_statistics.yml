models:
  - name: active_positions
    config: {meta: {open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"}}
    description: >-
      One row for each index with a benchmark, each rebalance that they share and each bond that either holds, by keys.
      fct_active_holdings spells it out.
  - name: basket_statistics
    description: >-
      One row for each basket and rebalance or latest day: sums weighted by market value.
  - name: group_weights
    config: {meta: {open_rows: "rebalance_key in (select rebalance_key from running)"}}
    description: >-
      One row for each portfolio, rebalance, and sector, rating, maturity band or currency: its bonds and their values.
  - name: issuer_weights
    config: {meta: {open_rows: "rebalance_date >= {sealed_date}"}}
    description: >-
      One row for each portfolio, rebalance and issuer: its bonds and their values.
  - name: portfolio_spreads
    description: >-
      One row for each portfolio and day of statistics with a curve: its spreads, durations and key rates, and what
      Treasuries of those durations returned in the month.
  - name: statistic_holdings
    description: One row for each position and day on which statistics are published.
