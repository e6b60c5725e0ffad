anchors:
  - &bond {portfolio_id: p, currency: EUR, is_priced_to_enter: true, is_priced_to_stay: true}

unit_tests:
  - name: ten_bonds_are_not_cut
    description: The count is by currency.
    model: select_yield_cut
    given:
      - {input: ref('closed_selections'), rows: []}
      - input: ref('yield_cut_universe')
        rows:
          - {<<: *bond, rebalance_key: 1, bond_key: 1, yield_pct: 1}
          - {<<: *bond, rebalance_key: 1, bond_key: 2, yield_pct: 2}
          - {<<: *bond, rebalance_key: 1, bond_key: 3, yield_pct: 3}
          - {<<: *bond, rebalance_key: 1, bond_key: 4, yield_pct: 4}
          - {<<: *bond, rebalance_key: 1, bond_key: 5, yield_pct: 5}
          - {<<: *bond, rebalance_key: 1, bond_key: 6, yield_pct: 6}
          - {<<: *bond, rebalance_key: 1, bond_key: 7, yield_pct: 7}
          - {<<: *bond, rebalance_key: 1, bond_key: 8, yield_pct: 8}
          - {<<: *bond, rebalance_key: 1, bond_key: 9, yield_pct: 9}
          - {<<: *bond, rebalance_key: 1, bond_key: 10, yield_pct: 10}
          - {<<: *bond, rebalance_key: 1, bond_key: 11, yield_pct: 0, currency: GBP}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp_intl, scheduled_date: 2024-09-30}
      - input: ref('selection_limits')
    expect:
      rows:
        - {rebalance_key: 1, bond_key: 1, failed_rules: null}
        - {rebalance_key: 1, bond_key: 2, failed_rules: null}
        - {rebalance_key: 1, bond_key: 3, failed_rules: null}
        - {rebalance_key: 1, bond_key: 4, failed_rules: null}
        - {rebalance_key: 1, bond_key: 5, failed_rules: null}
        - {rebalance_key: 1, bond_key: 6, failed_rules: null}
        - {rebalance_key: 1, bond_key: 7, failed_rules: null}
        - {rebalance_key: 1, bond_key: 8, failed_rules: null}
        - {rebalance_key: 1, bond_key: 9, failed_rules: null}
        - {rebalance_key: 1, bond_key: 10, failed_rules: null}
        - {rebalance_key: 1, bond_key: 11, failed_rules: null}

  - name: eleven_bonds_lose_two_for_a_year
    description: The lower id goes first in a tie, and a missing yield goes last.
    model: select_yield_cut
    given:
      - {input: ref('closed_selections'), rows: []}
      - input: ref('yield_cut_universe')
        rows:
          - {<<: *bond, rebalance_key: 1, bond_key: 1, yield_pct: null}
          - {<<: *bond, rebalance_key: 1, bond_key: 2, yield_pct: 2}
          - {<<: *bond, rebalance_key: 1, bond_key: 3, yield_pct: 2}
          - {<<: *bond, rebalance_key: 1, bond_key: 4, yield_pct: 1}
          - {<<: *bond, rebalance_key: 1, bond_key: 5, yield_pct: 5}
          - {<<: *bond, rebalance_key: 1, bond_key: 6, yield_pct: 6}
          - {<<: *bond, rebalance_key: 1, bond_key: 7, yield_pct: 7}
          - {<<: *bond, rebalance_key: 1, bond_key: 8, yield_pct: 8}
          - {<<: *bond, rebalance_key: 1, bond_key: 9, yield_pct: 9}
          - {<<: *bond, rebalance_key: 1, bond_key: 10, yield_pct: 10}
          - {<<: *bond, rebalance_key: 1, bond_key: 11, yield_pct: 11}
          - {<<: *bond, rebalance_key: 2, bond_key: 2}
          - {<<: *bond, rebalance_key: 3, bond_key: 2}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp_intl, scheduled_date: 2024-09-30}
          - {rebalance_key: 2, family: sp_intl, scheduled_date: 2024-10-31}
          - {rebalance_key: 3, family: sp_intl, scheduled_date: 2025-09-30}
      - input: ref('selection_limits')
    expect:
      rows:
        - {rebalance_key: 1, bond_key: 1, failed_rules: null}
        - {rebalance_key: 1, bond_key: 2, failed_rules: yield_cut}
        - {rebalance_key: 1, bond_key: 3, failed_rules: null}
        - {rebalance_key: 1, bond_key: 4, failed_rules: yield_cut}
        - {rebalance_key: 1, bond_key: 5, failed_rules: null}
        - {rebalance_key: 1, bond_key: 6, failed_rules: null}
        - {rebalance_key: 1, bond_key: 7, failed_rules: null}
        - {rebalance_key: 1, bond_key: 8, failed_rules: null}
        - {rebalance_key: 1, bond_key: 9, failed_rules: null}
        - {rebalance_key: 1, bond_key: 10, failed_rules: null}
        - {rebalance_key: 1, bond_key: 11, failed_rules: null}
        - {rebalance_key: 2, bond_key: 2, failed_rules: not_barred}
        - {rebalance_key: 2, bond_key: 4, failed_rules: null}  # out of the universe, but its bar is remembered
        - {rebalance_key: 3, bond_key: 2, failed_rules: null}

  - name: a_member_needs_a_less_recent_price_than_an_addition
    description: Once out, it is an addition again.
    model: select_yield_cut
    given:
      - {input: ref('closed_selections'), rows: []}
      - input: ref('yield_cut_universe')
        rows:
          - {<<: *bond, rebalance_key: 1, bond_key: 1}
          - {<<: *bond, rebalance_key: 2, bond_key: 1, is_priced_to_enter: false}
          - {<<: *bond, rebalance_key: 3, bond_key: 1, is_priced_to_enter: false, is_priced_to_stay: false}
          - {<<: *bond, rebalance_key: 4, bond_key: 1, is_priced_to_enter: false}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp_intl, scheduled_date: 2024-01-31}
          - {rebalance_key: 2, family: sp_intl, scheduled_date: 2024-02-29}
          - {rebalance_key: 3, family: sp_intl, scheduled_date: 2024-03-29}
          - {rebalance_key: 4, family: sp_intl, scheduled_date: 2024-04-30}
      - input: ref('selection_limits')
    expect:
      rows:
        - {rebalance_key: 1, bond_key: 1, failed_rules: null}
        - {rebalance_key: 2, bond_key: 1, failed_rules: null}
        - {rebalance_key: 3, bond_key: 1, failed_rules: priced_for_entry}
        - {rebalance_key: 4, bond_key: 1, failed_rules: priced_for_entry}

  - name: a_member_dropped_in_september_is_barred
    description: One dropped in another month is not.
    model: select_yield_cut
    given:
      - {input: ref('closed_selections'), rows: []}
      - input: ref('yield_cut_universe')
        rows:
          - {<<: *bond, rebalance_key: 1, bond_key: 1}
          - {<<: *bond, rebalance_key: 4, bond_key: 1}
          - {<<: *bond, rebalance_key: 2, bond_key: 2}
          - {<<: *bond, rebalance_key: 4, bond_key: 2}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp_intl, scheduled_date: 2024-08-30}
          - {rebalance_key: 2, family: sp_intl, scheduled_date: 2024-09-30}
          - {rebalance_key: 3, family: sp_intl, scheduled_date: 2024-10-31}
          - {rebalance_key: 4, family: sp_intl, scheduled_date: 2024-11-29}
      - input: ref('selection_limits')
    expect:
      rows:
        - {rebalance_key: 1, bond_key: 1, failed_rules: null}
        - {rebalance_key: 2, bond_key: 1, failed_rules: null}  # out of the universe, but its bar is remembered
        - {rebalance_key: 3, bond_key: 1, failed_rules: null}
        - {rebalance_key: 4, bond_key: 1, failed_rules: not_barred}
        - {rebalance_key: 2, bond_key: 2, failed_rules: null}
        - {rebalance_key: 4, bond_key: 2, failed_rules: null}

  - name: the_pricing_window_is_five_business_days
    description: From T-8 to T-4, across a weekend.
    model: yield_cut_universe
    given:
      - {input: "source('bondindex_closed', 'index_rebalances')", rows: []}
      - input: ref('candidate_terms')
        rows:
          - {selection: yield_cut, rebalance_key: 1, bond_key: 1}
          - {selection: yield_cut, rebalance_key: 1, bond_key: 2}
          - {selection: yield_cut, rebalance_key: 1, bond_key: 3}
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, calendar: weekdays, as_of_date: 2024-01-25}
      - input: ref('business_days')
        rows:
          - {calendar: weekdays, calendar_date: 2024-01-18, day_number: 0}
          - {calendar: weekdays, calendar_date: 2024-01-19, day_number: 1}
          - {calendar: weekdays, calendar_date: 2024-01-25, day_number: 5}
      - input: ref('snapshot_keys')
        rows:
          - {rebalance_key: 1, bond_key: 1, external_price_age_days: 0}
          - {rebalance_key: 1, bond_key: 2, external_price_age_days: 6}
          - {rebalance_key: 1, bond_key: 3, external_price_age_days: 7}
      - {input: ref('bond_analytics'), rows: []}
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, is_priced_to_enter: true, is_priced_to_stay: true}
        - {bond_key: 2, is_priced_to_enter: false, is_priced_to_stay: true}
        - {bond_key: 3, is_priced_to_enter: false, is_priced_to_stay: false}
