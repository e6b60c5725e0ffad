models:
  - name: assumed_market_values
    description: The rows of assumed_values that come from blanks in events and prices.
  - name: assumed_values
    description: >-
      One row for each bond, blank vendor column, and stretch of reference dates on which a default stands in for it.
  - name: assumption_history
    description: >-
      One row for each bond and stretch of reference dates with one set of assumed columns. Equal sets share a key.
  - name: basket_statistics
    description: >-
      One row for each basket and rebalance or latest day: sums weighted by market value.
  - name: blank_columns
    description: >-
      One row for each vendor column that has a default: how many bonds rest on it, and whether a summary should name
      it.
  - name: bond_days
    description: One row for each holding period, held bond and day, with the previous close's values beside it.
  - name: eventful_days
    description: >-
      One row for each held bond and day whose previous close does not follow from its previous price and today's terms:
      that close.
  - name: first_days
    description: >-
      One row for each holding period and bond that is newly bought, or that an earlier period still holds: the day
      after which fct_bond_daily shows it.
  - name: funnel
    description: >-
      One row for each portfolio, rebalance and rule: how many live bonds fail it, and how many fail no other.
  - name: group_weights
    description: >-
      One row for each portfolio, rebalance, and sector, rating, maturity band or currency: its bonds and their values.
  - name: index_overlays
    description: >-
      One row for each month of an index in another currency or return type: what that adds to its return.
  - name: issuer_weights
    description: >-
      One row for each portfolio, rebalance and issuer: its bonds and their values.
  - name: kept_out
    description: >-
      One row for each portfolio, rebalance and blank column: how many bonds fail only rules that read its default.
  - name: portfolio_changes
    description: One row for each portfolio, rebalance and bond added or deleted, with the reason.
  - name: portfolio_moves
    description: The position moves, for each portfolio that they touch.
  - name: portfolio_turnover
    description: >-
      One row for each portfolio and rebalance after its first: one-way turnover.
  - name: position_moves
    description: One row for each rebalance and position that changed, and one for each basket's unchanged rest.
  - name: position_returns
    description: >-
      One row for each position: its dollar value when bought, and at the end of its month.
  - name: price_coverage
    description: >-
      One row for each index and day: the bonds that it holds at an earlier day's price, and their weight.
  - name: selection_assumptions
    description: >-
      One row for each portfolio, rebalance and blank column that only its selection or its tax reads: the members that
      rest on it.
  - name: unscreened_bonds
    description: >-
      One row for each rebalance date and bond that is not yet issued or long gone, with that as its only reason.
  - name: statistic_holdings
    description: One row for each position and day on which statistics are published.
  - name: portfolio_spreads
    description: >-
      One row for each portfolio and day of statistics with a curve: its spreads, durations and key rates, and what
      Treasuries of those durations returned in the month.
  - name: eligibility
    description: >-
      Every bond's verdict in every index at every rebalance, the coming one too. `bondindex compare` reads it.
