anchors:
  - &bond {portfolio_id: p, rebalance_key: 1, sector: Energy, market_value: 1}

unit_tests:
  - name: alpha_is_half_of_each_z_score
    description: The deviation is that of the population, and a missing score is average.
    model: quality_value_alphas
    given:
      - input: ref('sector_buckets')
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, bond_key: 1, value_score: 1, quality_score: 10}
          - {<<: *bond, bond_key: 2, value_score: 3}
          - {<<: *bond, bond_key: 3, quality_score: 30}
      - {input: ref('open_value_scores'), rows: []}
      - {input: ref('open_quality_scores'), rows: []}
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, alpha: -1}
        - {bond_key: 2, alpha: 0.5}
        - {bond_key: 3, alpha: 0.5}

  - name: the_halves_are_settings
    description: Here value alone counts.
    model: quality_value_alphas
    overrides: {vars: {qv_value_weight: 1, qv_quality_weight: 0}}
    given:
      - input: ref('sector_buckets')
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, bond_key: 1, value_score: 1, quality_score: 3}
          - {<<: *bond, bond_key: 2, value_score: 3, quality_score: 1}
      - {input: ref('open_value_scores'), rows: []}
      - {input: ref('open_quality_scores'), rows: []}
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, alpha: -1}
        - {bond_key: 2, alpha: 1}

  - name: the_lowest_fifth_of_a_sector_is_barred
    description: Five bonds lose one, the lower id in a tie. Four lose none, and neither do financials.
    model: quality_value_alphas
    given:
      - input: ref('sector_buckets')
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, bond_key: 1, value_score: 2}
          - {<<: *bond, bond_key: 2, value_score: 2}
          - {<<: *bond, bond_key: 3, value_score: 3}
          - {<<: *bond, bond_key: 4, value_score: 4}
          - {<<: *bond, bond_key: 5, value_score: 5}
          - {<<: *bond, bond_key: 6, sector: TTM, value_score: 0}
          - {<<: *bond, bond_key: 7, sector: TTM, value_score: 0}
          - {<<: *bond, bond_key: 8, sector: TTM, value_score: 0}
          - {<<: *bond, bond_key: 9, sector: TTM, value_score: 0}
          - {<<: *bond, bond_key: 10, sector: Financials, value_score: 0}
          - {<<: *bond, bond_key: 11, sector: Financials, value_score: 0}
          - {<<: *bond, bond_key: 12, sector: Financials, value_score: 0}
          - {<<: *bond, bond_key: 13, sector: Financials, value_score: 0}
          - {<<: *bond, bond_key: 14, sector: Financials, value_score: 0}
      - {input: ref('open_value_scores'), rows: []}
      - {input: ref('open_quality_scores'), rows: []}
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, is_lowest_quintile: true}
        - {bond_key: 2, is_lowest_quintile: false}
        - {bond_key: 3, is_lowest_quintile: false}
        - {bond_key: 4, is_lowest_quintile: false}
        - {bond_key: 5, is_lowest_quintile: false}
        - {bond_key: 6, is_lowest_quintile: false}
        - {bond_key: 7, is_lowest_quintile: false}
        - {bond_key: 8, is_lowest_quintile: false}
        - {bond_key: 9, is_lowest_quintile: false}
        - {bond_key: 10, is_lowest_quintile: false}
        - {bond_key: 11, is_lowest_quintile: false}
        - {bond_key: 12, is_lowest_quintile: false}
        - {bond_key: 13, is_lowest_quintile: false}
        - {bond_key: 14, is_lowest_quintile: false}

  - name: a_score_has_one_source_in_a_rebalance
    description: Ours is used only if the vendor gives none.
    model: quality_value_alphas
    given:
      - input: ref('sector_buckets')
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, bond_key: 1, value_score: 7, parent_id: A}
          - {<<: *bond, bond_key: 2}
      - input: ref('open_value_scores')
        rows:
          - {portfolio_id: p, rebalance_key: 1, bond_key: 2, value_score: 0.5}
      - input: ref('open_quality_scores')
        rows:
          - {portfolio_id: p, rebalance_key: 1, parent_id: A, quality_score: 0.25}
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, value_score: 7, value_score_source: vendor, quality_score: 0.25, quality_score_source: open}
        - {bond_key: 2, value_score: null, value_score_source: vendor, quality_score: null, quality_score_source: open}

  - name: open_quality_counts_a_report_from_its_filing_date
    description: Two peers stand in the middles of the two halves. B's turnaround is filed a day late.
    model: open_quality_scores
    given:
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, parent_id: A, as_of_date: 2024-02-20}
          - {<<: *bond, parent_id: B, as_of_date: 2024-02-20}
      - input: ref('stg_fundamentals')
        rows:
          - {issuer_id: A, period_end: 2023-12-31, filing_date: 2024-02-20, revenue: 9, operating_income: 9,
             total_assets: 100, total_liabilities: 50}
          - {issuer_id: B, period_end: 2023-09-30, filing_date: 2023-11-01, revenue: 5, operating_income: 5,
             total_assets: 100, total_liabilities: 60}
          - {issuer_id: B, period_end: 2023-12-31, filing_date: 2024-02-21, revenue: 99, operating_income: 99,
             total_assets: 100, total_liabilities: 1}
    expect:
      rows:
        - {parent_id: A, efficiency: 0.75, profitability: 0.75, solvency: 0.75, quality_score: 0.75}
        - {parent_id: B, efficiency: 0.25, profitability: 0.25, solvency: 0.25, quality_score: 0.25}

  - name: open_value_prefers_the_wider_spread
    description: Without an OAS for every bond, yields are compared.
    model: open_value_scores
    given:
      - input: ref('quality_value_universe')
        rows:
          - {<<: *bond, bond_key: 1, notch: 6, duration: 5, yield_pct: 5, oas_bp: 999}
          - {<<: *bond, bond_key: 2, notch: 6, duration: 5, yield_pct: 6}
      - {input: ref('open_quality_scores'), rows: []}
    expect:
      rows:
        - {bond_key: 1, value_score: 0.25}
        - {bond_key: 2, value_score: 0.75}
