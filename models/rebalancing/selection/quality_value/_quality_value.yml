models:
  - name: open_quality_scores
    description: >-
      One row for each rebalance and issuer with fundamentals: our quality score and its components.
  - name: open_value_scores
    description: >-
      One row for each rebalance without vendor value scores, and bond: our value score.
  - name: quality_value_alphas
    config: {meta: {open_rows: "{is_open_list} or {is_new_portfolio}"}}
    description: >-
      One row for each rebalance and bond in the universe: scores, alpha and the quintile flag.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: parent_id, description: '{{ doc("parent_id") }}'}
      - {name: sector, description: '{{ doc("sector") }}'}
      - {name: duration, description: '{{ doc("duration") }}'}
      - {name: is_vendor_duration, description: '{{ doc("is_vendor_duration") }}'}
      - {name: universe_weight, description: The bond's share of the market value of the whole universe.}
      - {name: value_score, description: "The value score that counts, from the source that value_score_source names."}
      - name: value_score_source
        description: >-
          Where this rebalance's value scores come from: vendor, open (our approximation) or none.
      - name: quality_score
        description: The quality score that counts, from the source that quality_score_source names.
      - name: quality_score_source
        description: >-
          Where this rebalance's quality scores come from: vendor, open (our approximation) or none.
      - name: alpha
        description: >-
          The weighted sum of the two scores, each as a z-score. The optimiser seeks the highest average alpha.
      - name: is_lowest_quintile
        description: Whether the bond is barred for being among the lowest alphas of a sector other than Financials.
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
    description: |
      One row for each rebalance: the optimiser's weights and relaxations.

      Each rebalance is a linear programme, which finds the weights with the highest alpha within the limits on each
      bond, issuer and sector, on duration and on turnover. If it has no solution, the limits are widened in the order
      turnover, duration, sector, issuer, each by as little as possible. Turnover is measured from the last month's
      solution, so this is a loop.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_keys, description: The bonds that the optimiser chose.}
      - {name: weights, description: "The weights of the chosen bonds, in the order of bond_keys."}
      - name: bond_relaxation
        description: What had to be added to the limit on a bond's multiple of its universe weight.
      - {name: issuer_relaxation, description: What had to be added to the limit on an issuer's weight.}
      - name: sector_relaxation
        description: What had to be added to the limit on a sector's distance from its universe weight.
      - name: duration_relaxation
        description: What had to be added to the limit on the distance from the universe's duration, in years.
      - {name: turnover_relaxation, description: What had to be added to the limit on turnover.}
  - name: quality_value_universe
    description: One row for each rebalance and bond in the universe, with its value, duration and vendor scores.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: parent_id, description: '{{ doc("parent_id") }}'}
      - {name: issuer_id, description: '{{ doc("issuer_id") }}'}
      - {name: as_of_date, description: '{{ doc("as_of_date") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: sector, description: '{{ doc("sector") }}'}
      - name: market_value
        description: The dollar value of the bond's amount outstanding on the day that weights are set.
      - {name: yield_pct, description: '{{ doc("yield_pct") }}'}
      - {name: oas_bp, description: '{{ doc("oas_bp") }}'}
      - {name: has_curve, description: Whether a yield curve gave the bond a spread of our own.}
      - {name: duration, description: '{{ doc("duration") }}'}
      - {name: is_vendor_duration, description: '{{ doc("is_vendor_duration") }}'}
      - {name: value_score, description: '{{ doc("value_score") }}'}
      - {name: quality_score, description: '{{ doc("quality_score") }}'}
  - name: select_quality_value
    description: >-
      One row for each rebalance and bond in the universe: its weight, or the step that it fails.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: weight, description: '{{ doc("optimised_weight") }}'}
      - {name: failed_rules, description: '{{ doc("failed_rules") }}'}
