models:
  - name: bond_snapshots
    description: >-
      One row for each family, rebalance and live bond, with all that a screen may read. Nothing looks ahead.
  - name: feature_exclusions
    description: One row for each screen and bond with an excluded feature, and the date from which it is excluded.
  - name: indices
    description: One row for each index, with its rules resolved and any table that it lacks.
  - name: portfolios
    description: >-
      One row for each set of holdings that is built. Currency, hedged and net versions share their underlying's.
  - name: snapshot_keys
    description: One row for each family, rebalance and live bond, pointing to what was known on the reference date.
