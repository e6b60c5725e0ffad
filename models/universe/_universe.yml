models:
  - name: bond_snapshots
    description: >-
      One row for each family, rebalance and live bond, with all that a screen may read. Nothing looks ahead.
  - name: committee_decisions
    description: One row for each portfolio, rebalance and bond that the committee adds or excludes.
  - name: feature_exclusions
    description: One row for each screen and bond with an excluded feature, and the date from which it is excluded.
  - name: indices
    description: One row for each index, with its rules resolved and any table that it lacks.
  - name: portfolios
    description: >-
      One row for each set of holdings that is built. Currency, hedged and net versions share their underlying's.
  - name: profile_verdicts
    description: >-
      One row for each profile and portfolio on its screen: the filters that it fails, and any decision of the
      committee.
  - name: profiles
    description: One row for each kind of bond that the filters can tell apart, with the values of one such bond.
  - name: screen_counts
    description: >-
      One row for each screen, rebalance, profile and set of failed rules: how many bonds have them, and one that does.
  - name: screen_failures
    description: >-
      One row for each screen and set of failed rules that some bond has: the rules by name.
  - name: screened_bonds
    description: >-
      One row for each screen, rebalance and live bond: the rules that it fails, and its profile.
  - name: snapshot_keys
    description: One row for each family, rebalance and live bond, pointing to what was known on the reference date.
