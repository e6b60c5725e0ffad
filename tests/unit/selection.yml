anchors:
  - &mega {portfolio_id: p, rebalance_key: 1, selection: largest_bonds, max_bonds: 1, par_amount: 5,
           registration: public, issue_date: 2020-01-01, effective_maturity_date: 2030-01-01, universe_date: 2024-01-26}

unit_tests:
  - name: filter_rating_band
    description: Both ends are included.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, best_notch: 8, worst_notch: 13}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, notch: 7}
          - {profile_key: 2, screen: sp2, notch: 8}
          - {profile_key: 3, screen: sp2, notch: 13}
          - {profile_key: 4, screen: sp2, notch: 14}
    expect:
      rows:
        - {profile_key: 1, failed_rules: rating_band}
        - {profile_key: 2, failed_rules: null}
        - {profile_key: 3, failed_rules: null}
        - {profile_key: 4, failed_rules: rating_band}

  - name: filter_maturity_band
    description: The lower edge is out and the upper in.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, maturity_above_years: 3, maturity_up_to_years: 5}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, term_months: 36}
          - {profile_key: 2, screen: sp2, term_months: 37}
          - {profile_key: 3, screen: sp2, term_months: 60}
          - {profile_key: 4, screen: sp2, term_months: 61}
    expect:
      rows:
        - {profile_key: 1, failed_rules: maturity_band}
        - {profile_key: 2, failed_rules: null}
        - {profile_key: 3, failed_rules: null}
        - {profile_key: 4, failed_rules: maturity_band}

  - name: filter_min_oas
    description: Distressed starts at 1,000 basis points, and needs a figure.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, min_oas_bp: 1000}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, oas_bp: 999.9}
          - {profile_key: 2, screen: sp2, oas_bp: 1000}
          - {profile_key: 3, screen: sp2, oas_bp: null}
    expect:
      rows:
        - {profile_key: 1, failed_rules: min_oas}
        - {profile_key: 2, failed_rules: null}
        - {profile_key: 3, failed_rules: min_oas}

  - name: filter_min_amount
    description: Large Cap starts at 500 million.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, min_amount: 500000000}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, amount_outstanding: 499999999}
          - {profile_key: 2, screen: sp2, amount_outstanding: 500000000}
    expect:
      rows:
        - {profile_key: 1, failed_rules: index_min_amount}
        - {profile_key: 2, failed_rules: null}

  - name: filter_domicile
    description: Foreign means incorporated outside the U.S.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, domicile: foreign}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, is_us_issued: true}
          - {profile_key: 2, screen: sp2, is_us_issued: false}
    expect:
      rows:
        - {profile_key: 1, failed_rules: domicile}
        - {profile_key: 2, failed_rules: null}

  - name: filter_sectors
    description: A bond without a sector is in no sector index.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, sectors: Energy|Utilities}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, gics_sector: Utilities}
          - {profile_key: 2, screen: sp2, gics_sector: Materials}
          - {profile_key: 3, screen: sp2, gics_sector: null}
    expect:
      rows:
        - {profile_key: 1, failed_rules: null}
        - {profile_key: 2, failed_rules: sector}
        - {profile_key: 3, failed_rules: sector}

  - name: filter_excluded_sectors
    description: A bond without a sector is not in Energy.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, excluded_sectors: Energy}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, gics_sector: Energy}
          - {profile_key: 2, screen: sp2, gics_sector: Materials}
          - {profile_key: 3, screen: sp2, gics_sector: null}
    expect:
      rows:
        - {profile_key: 1, failed_rules: sector}
        - {profile_key: 2, failed_rules: null}
        - {profile_key: 3, failed_rules: null}

  - name: filter_equity_index
    description: The parent must be in it.
    model: profile_verdicts
    given:
      - input: ref('portfolios')
        rows:
          - {portfolio_id: p, screen: sp2, equity_index: catholic}
      - {input: ref('committee_decisions'), rows: []}
      - input: ref('profiles')
        rows:
          - {profile_key: 1, screen: sp2, equity_indices: catholic|sp500}
          - {profile_key: 2, screen: sp2, equity_indices: sp500}
    expect:
      rows:
        - {profile_key: 1, failed_rules: null}
        - {profile_key: 2, failed_rules: equity_index}

  - name: mega_ranks_by_size
    description: The largest bond goes first, whenever it was issued.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, parent_key: 1}
          - {<<: *mega, bond_key: 2, parent_key: 2, par_amount: 6, issue_date: 2010-01-01}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: among_largest}
        - {bond_key: 2, failed_rules: null}

  - name: mega_ranks_by_issue_date
    description: Of equal sizes, the latest issue goes first.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, parent_key: 1}
          - {<<: *mega, bond_key: 2, parent_key: 2, issue_date: 2020-01-02, effective_maturity_date: 2029-01-01}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: among_largest}
        - {bond_key: 2, failed_rules: null}

  - name: mega_ranks_by_maturity
    description: Then the longest.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, parent_key: 1}
          - {<<: *mega, bond_key: 2, parent_key: 2, effective_maturity_date: 2030-01-02}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: among_largest}
        - {bond_key: 2, failed_rules: null}

  - name: mega_takes_one_bond_an_issuer
    description: The lower id breaks the last tie.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, parent_key: 1, max_bonds: 2}
          - {<<: *mega, bond_key: 2, parent_key: 1, max_bonds: 2}
          - {<<: *mega, bond_key: 3, parent_key: 2, max_bonds: 2, par_amount: 1}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: one_per_issuer}
        - {bond_key: 3, failed_rules: null}

  - name: mega_excludes_144a_from_april_2018
    description: The issuer's next bond takes the place.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, parent_key: 1, registration: 144a}
          - {<<: *mega, bond_key: 2, parent_key: 1, rebalance_key: 2, registration: 144a_rights}
          - {<<: *mega, bond_key: 3, parent_key: 1, rebalance_key: 2, par_amount: 1}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2018-03-29}
          - {rebalance_key: 2, family: sp500, scheduled_date: 2018-04-30}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: not_144a}
        - {bond_key: 3, failed_rules: null}

  - name: aristocrats_mature_in_one_to_seven_years
    description: One year is in, and seven is out.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, selection: largest_issuers, max_bonds: 9, parent_key: 1,
             effective_maturity_date: 2025-01-30}
          - {<<: *mega, bond_key: 2, selection: largest_issuers, max_bonds: 9, parent_key: 2,
             effective_maturity_date: 2025-01-31}
          - {<<: *mega, bond_key: 3, selection: largest_issuers, max_bonds: 9, parent_key: 3,
             effective_maturity_date: 2031-01-30}
          - {<<: *mega, bond_key: 4, selection: largest_issuers, max_bonds: 9, parent_key: 4,
             effective_maturity_date: 2031-01-31}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - {input: ref('stg_market_caps'), rows: []}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: selection_maturity}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: selection_maturity}

  - name: aristocrats_rank_by_market_cap
    description: As of the universe date. An issuer without one goes last.
    model: select_largest
    given:
      - input: ref('candidate_terms')
        rows:
          - {<<: *mega, bond_key: 1, selection: largest_issuers, parent_key: 1, parent_id: A, par_amount: 9}
          - {<<: *mega, bond_key: 2, selection: largest_issuers, parent_key: 2, parent_id: B}
          - {<<: *mega, bond_key: 3, selection: largest_issuers, parent_key: 3, parent_id: C}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp500, scheduled_date: 2024-01-31}
      - input: ref('stg_market_caps')
        rows:
          - {issuer_id: B, as_of_date: 2024-01-01, market_cap: 1}
          - {issuer_id: B, as_of_date: 2024-01-27, market_cap: 9}
          - {issuer_id: C, as_of_date: 2024-01-26, market_cap: 2}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, failed_rules: among_largest}
        - {bond_key: 2, failed_rules: among_largest}
        - {bond_key: 3, failed_rules: null}
