models:
  - name: assumed_market_values
    description: The rows of assumed_values that come from blanks in events and prices.
  - name: assumed_values
    config: {meta: {open_rows: "until_date > {window_date}"}}
    description: >-
      One row for each bond, blank vendor column, and stretch of reference dates on which a default stands in for it.
  - name: assumption_history
    description: >-
      One row for each bond and stretch of reference dates with one set of assumed columns. Equal sets share a key.
  - name: blank_columns
    description: >-
      One row for each vendor column that has a default: how many bonds rest on it, and whether a summary should name
      it.
  - name: kept_out
    description: >-
      One row for each portfolio, rebalance and blank column: how many bonds fail only rules that read its default.
  - name: selection_assumptions
    description: >-
      One row for each portfolio, rebalance and blank column that only its selection or its tax reads: the members that
      rest on it.
  - name: lacking_attributes
    description: >-
      One row for each portfolio, rebalance and attribute that its rules or tilt read: the members that lack it, and how
      many bonds are kept out for lack of it.
