unit_tests:
  - name: features_are_excluded_by_screen
    description: S&P 500 excludes contingent convertibles from 2020-09-30. Quality Value never does.
    model: feature_exclusions
    given:
      - input: ref('bond_terms')
        rows:
          - {terms_key: 1, features: coco}
          - {terms_key: 2, features: make_whole|puttable}
      - input: ref('excluded_features')
      - {input: ref('calls'), rows: []}
    expect:
      rows:
        - {screen: nt_corp, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: nt_ig, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: sp2, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: dow_jones, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: sp_intl, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: sp500, terms_key: 1, excluded_from: 2020-09-30}
        - {screen: dow_jones, terms_key: 2, excluded_from: 1900-01-01}
        - {screen: sp_intl, terms_key: 2, excluded_from: 1900-01-01}

  - name: northern_trust_can_keep_equity_like_bonds
    description: The text both includes and excludes them.
    model: feature_exclusions
    overrides: {vars: {nt_exclude_equity_like: false}}
    given:
      - input: ref('bond_terms')
        rows:
          - {terms_key: 1, features: coco}
          - {terms_key: 2, features: make_whole|puttable}
      - input: ref('excluded_features')
      - {input: ref('calls'), rows: []}
    expect:
      rows:
        - {screen: sp2, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: dow_jones, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: sp_intl, terms_key: 1, excluded_from: 1900-01-01}
        - {screen: sp500, terms_key: 1, excluded_from: 2020-09-30}
        - {screen: dow_jones, terms_key: 2, excluded_from: 1900-01-01}
        - {screen: sp_intl, terms_key: 2, excluded_from: 1900-01-01}

  - name: history_holds_until_the_next_row
    description: An issuer's rating counts until the agency rates the bond, or withdraws from it.
    model: bond_history
    given:
      - input: ref('bonds')
        rows:
          - {bond_key: 1, bond_id: A}
      - input: ref('bond_terms')
        rows:
          - {bond_id: A, issuer_id: I, from_date: 1800-01-01, until_date: 9999-12-31}
      - input: ref('stg_amounts')
        rows:
          - {bond_id: A, effective_date: 2024-01-01, amount_outstanding: 5}
      - input: ref('stg_issuer_ratings')
        rows:
          - {issuer_id: I, agency: sp, effective_date: 2024-01-01, notch: 7}
      - input: ref('stg_ratings')
        rows:
          - {bond_id: A, agency: sp, effective_date: 2024-02-01, notch: 9}
          - {bond_id: A, agency: sp, effective_date: 2024-03-01, notch: 0}
    expect:
      rows:
        - {from_date: 1800-01-01, until_date: 2024-01-01, sp_notch: null, amount_outstanding: null}
        - {from_date: 2024-01-01, until_date: 2024-02-01, sp_notch: 7, amount_outstanding: 5}
        - {from_date: 2024-02-01, until_date: 2024-03-01, sp_notch: 9, amount_outstanding: 5}
        - {from_date: 2024-03-01, until_date: 9999-12-31, sp_notch: null, amount_outstanding: 5}

  - name: a_late_par_call_can_be_overlooked
    description: At par, and six months before maturity or less.
    model: feature_exclusions
    given:
      - input: ref('bond_terms')
        rows:
          - {terms_key: 1, features: callable, maturity_date: 2030-08-31, first_call_date: 2030-02-28,
             first_call_price: 100}
          - {terms_key: 2, features: callable, maturity_date: 2030-08-31, first_call_date: 2030-02-27,
             first_call_price: 100}
          - {terms_key: 3, features: callable, maturity_date: 2030-08-31, first_call_date: 2030-05-31,
             first_call_price: 101}
          - {terms_key: 4, features: callable, maturity_date: 2030-08-31, first_call_price: 100}
      - input: ref('excluded_features')
      - {input: ref('calls'), rows: []}
    expect:
      rows:
        - {screen: dow_jones, terms_key: 2}
        - {screen: sp_intl, terms_key: 2}
        - {screen: dow_jones, terms_key: 3}
        - {screen: sp_intl, terms_key: 3}
        - {screen: dow_jones, terms_key: 4}
        - {screen: sp_intl, terms_key: 4}

  - name: a_subsidiary_takes_its_parents_sector_and_listing
    description: It keeps its own country. The end date is the last day in.
    model: issuer_history
    given:
      - {input: ref('stg_issuer_sectors'), rows: []}
      - input: ref('issuer_parents')
        rows:
          - {issuer_id: S, from_date: 2020-01-01, parent_id: S, known_parent_id: S, owner_ids: '[S]'}
          - {issuer_id: S, from_date: 2023-06-30, parent_id: P, known_parent_id: P, owner_ids: '[S, P]'}
          - {issuer_id: S, from_date: 2023-07-01, parent_id: P, known_parent_id: P, owner_ids: '[S, P]'}
      - input: ref('stg_issuers')
        rows:
          - {issuer_id: P, effective_date: 2020-01-01, gics_sector: Energy, country_of_risk: US}
          - {issuer_id: S, effective_date: 2020-01-01, gics_sector: Materials, country_of_risk: DE}
      - input: ref('stg_equity_members')
        rows:
          - {equity_index: sp500, issuer_id: P, start_date: 2020-01-01, end_date: 2023-06-30}
    expect:
      rows:
        - {issuer_id: S, from_date: 2020-01-01, gics_sector: Materials, country_of_risk: DE, equity_indices: null}
        - {issuer_id: S, from_date: 2023-06-30, gics_sector: Energy, country_of_risk: DE, equity_indices: sp500}
        - {issuer_id: S, from_date: 2023-07-01, gics_sector: Energy, country_of_risk: DE, equity_indices: null}

  - name: a_maturity_band_includes_its_upper_edge
    description: Three years exactly is 36 months, and a day more is 37.
    model: bond_snapshots
    given:
      - input: ref('snapshot_keys')
        rows:
          - {rebalance_key: 1, bond_key: 1, terms_key: 1, bond_version: 1}
          - {rebalance_key: 1, bond_key: 2, terms_key: 2, bond_version: 2}
          - {rebalance_key: 1, bond_key: 3, terms_key: 3, bond_version: 3}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp2, rebalance_date: 2024-01-31, scheduled_date: 2024-01-31}
      - input: ref('bonds')
        rows:
          - {bond_key: 1}
          - {bond_key: 2}
          - {bond_key: 3}
      - input: ref('bond_terms')
        rows:
          - {terms_key: 1, effective_maturity_date: 2027-01-31}
          - {terms_key: 2, effective_maturity_date: 2027-02-01}
          - {terms_key: 3, effective_maturity_date: 2024-02-29}
      - input: ref('bond_history')
        rows:
          - {bond_version: 1}
          - {bond_version: 2}
          - {bond_version: 3}
      - {input: ref('issuer_history'), rows: []}
    expect:
      rows:
        - {bond_key: 1, term_months: 36}
        - {bond_key: 2, term_months: 37}
        - {bond_key: 3, term_months: 1}

  - name: the_price_is_bid_or_mid
    description: International bonds are priced at mid where there is an ask. The committee overrules both.
    model: price_blocks
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: "source('bondindex_closed', 'prices')", rows: []}
      - input: ref('bond_terms')
        rows:
          - {bond_key: 1, bond_id: USD, is_latest: true, is_priced_at_mid: false}
          - {bond_key: 2, bond_id: EUR, is_latest: true, is_priced_at_mid: true}
      - input: ref('replaced_prices')
        rows:
          - {bond_key: 2, price_date: 2024-01-04, price: 0}
      - {input: ref('zero_prices'), rows: []}
      - input: ref('stg_prices')
        rows:
          - {bond_id: USD, price_date: 2024-01-02, price: 99, ask_price: 100}
          - {bond_id: EUR, price_date: 2024-01-02, price: 99, ask_price: 100}
          - {bond_id: EUR, price_date: 2024-01-03, price: 98}
          - {bond_id: EUR, price_date: 2024-01-04, price: 97}
    expect:
      rows:
        - {bond_key: 1, price_date: 2024-01-02, price: 99}
        - {bond_key: 2, price_date: 2024-01-02, price: 99.5}
        - {bond_key: 2, price_date: 2024-01-03, price: 98}
        - {bond_key: 2, price_date: 2024-01-04, price: 0}
