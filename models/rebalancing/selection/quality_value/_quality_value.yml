models:
  - name: open_quality_scores
    description: >-
      One row for each rebalance and issuer with fundamentals: our quality score and its components.
  - name: open_value_scores
    description: >-
      One row for each rebalance without vendor value scores, and bond: our value score.
  - name: quality_value_alphas
    description: >-
      One row for each rebalance and bond in the universe: scores, alpha and the quintile flag.
  - name: quality_value_constraints
    description: >-
      One row for each rebalance and constraint: limit, relaxation and the value reached.
  - name: quality_value_drift
    description: >-
      One row for each rebalance and bond of the previous universe: its growth between reference dates.
  - name: quality_value_limits
    description: >-
      One row for each optimised portfolio: its five limits.
  - name: quality_value_solutions
    description: >-
      One row for each rebalance: the optimiser's weights and relaxations.
  - name: quality_value_universe
    description: One row for each rebalance and bond in the universe, with its value, duration and vendor scores.
  - name: select_quality_value
    description: >-
      One row for each rebalance and bond in the universe: its weight, or the step that it fails.
