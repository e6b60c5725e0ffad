models:
  - name: eligibility
    description: >-
      Every bond's verdict in every index at every rebalance, the coming one too. `bondindex compare` reads it.
  - name: funnel
    description: >-
      One row for each portfolio, rebalance and rule: how many live bonds fail it, and how many fail no other.
  - name: unscreened_bonds
    config: {meta: {open_rows: "rebalance_date > {listed_date}"}}
    description: >-
      One row for each rebalance date and bond that is not yet issued or long gone, with that as its only reason.
  - name: own_verdicts
    config: {meta: {open_rows: "{is_open_list} or {is_new_portfolio}"}}
    description: >-
      One row for each portfolio, rebalance and bond that fails one of the user's rules, or whose place is decided by a
      blend or by the index's rebalance months.
  - name: own_readers
    config: {meta: {open_rows: all}}
    description: One row for each index and each of its own rules, and one with no rule for its tilt, with the fields read.
