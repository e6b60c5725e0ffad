models:
  - name: candidate_terms
    description: The candidates, with the terms and dates that the selections read.
  - name: candidates
    description: >-
      One row for each portfolio with its own selection or weights, rebalance, and bond that passes its filters.
  - name: dow_jones_months
    description: One row for each Dow Jones rebalance, with the limits then in force.
  - name: dow_jones_seats
    description: One row for each Dow Jones member or leaver, with its cell and the step that added or removed it.
  - name: dow_jones_universe
    description: One row for each Dow Jones candidate, with its cell, sector and rank.
  - name: select_dow_jones
    description: One row for each Dow Jones candidate or leaver, with the steps that it fails.
  - name: select_largest
    description: One row for each Mega 30 or Aristocrats candidate, with the step that it fails.
  - name: select_yield_cut
    description: One row for each S&P International candidate, with the steps that it fails.
  - name: selection_verdicts
    description: One row for each candidate of every selection, with the steps that it fails.
  - name: yield_cut_universe
    description: One row for each S&P International candidate, with its yield and whether it is priced.
