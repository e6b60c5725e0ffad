# T is 2024-01-31, and the next T 2024-02-29. The anchor passes every rule; each row moves it to a boundary.
anchors:
  - &bond {family: sp_intl, issuer_type: corporate, issue_date: 2020-01-01, dated_date: 2020-01-01,
           as_of_date: 2024-01-25, rebalance_date: 2024-01-31, scheduled_date: 2024-01-31,
           next_scheduled_date: 2024-02-29, retired_date: 2030-01-01, removal_date: 9999-12-31,
           maturity_date: 2030-01-01, effective_maturity_date: 2030-01-01, is_in_default: false,
           amount_outstanding: 1000000000, sp_notch: 6, price_age_days: 0, external_price_age_days: 0, currency: EUR,
           registration: public, market: eurobond, coupon_type: fixed, coupon_rate: 5, country_of_risk: DE}

unit_tests:
  - name: sp_intl_country
    description: The country of risk is in the list.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, country_of_risk: KR}
          - {<<: *bond, bond_key: 2, country_of_risk: US}
          - {<<: *bond, bond_key: 3, country_of_risk: GR}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: country}
        - {bond_key: 3, failed_rules: country}

  - name: sp_intl_currency_and_market
    description: Euros and sterling are eurobond or global; the other seven are domestic.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, market: global}
          - {<<: *bond, bond_key: 2, market: domestic}
          - {<<: *bond, bond_key: 3, currency: CAD, market: domestic}
          - {<<: *bond, bond_key: 4, currency: CAD, market: global}
          - {<<: *bond, bond_key: 5, currency: DKK, market: domestic}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: market}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: market}
        - {bond_key: 5, failed_rules: currency}

  - name: sp_intl_size
    description: Each currency has its own minimum.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, amount_outstanding: 1000000000}
          - {<<: *bond, bond_key: 2, amount_outstanding: 999999999}
          - {<<: *bond, bond_key: 3, amount_outstanding: 500000000, currency: GBP}
          - {<<: *bond, bond_key: 4, amount_outstanding: 499999999, currency: GBP}
          - {<<: *bond, bond_key: 5, amount_outstanding: 150000000000, currency: JPY, market: domestic}
          - {<<: *bond, bond_key: 6, amount_outstanding: 149999999999, currency: JPY, market: domestic}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: min_amount}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: min_amount}
        - {bond_key: 5, failed_rules: null}
        - {bond_key: 6, failed_rules: min_amount}

  - name: sp_intl_maturity
    description: Over a year from the next rebalance.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2025-03-01}
          - {<<: *bond, bond_key: 2, maturity_date: 2025-02-28}
          - {<<: *bond, bond_key: 3, maturity_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: maturity}

  - name: sp_intl_kind
    description: Not private, with a fixed coupon above 0.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 2, dated_date: 2024-02-01}
          - {<<: *bond, bond_key: 3, registration: 144a_rights}
          - {<<: *bond, bond_key: 4, registration: 144a}
          - {<<: *bond, bond_key: 5, registration: reg_s}
          - {<<: *bond, bond_key: 6, registration: private}
          - {<<: *bond, bond_key: 7, coupon_type: zero}
          - {<<: *bond, bond_key: 8, coupon_type: step}
          - {<<: *bond, bond_key: 9, coupon_type: pik}
          - {<<: *bond, bond_key: 10, coupon_type: floating}
          - {<<: *bond, bond_key: 11, coupon_rate: 0}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: settled}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: null}
        - {bond_key: 5, failed_rules: null}
        - {bond_key: 6, failed_rules: registration}
        - {bond_key: 7, failed_rules: coupon_type}
        - {bond_key: 8, failed_rules: coupon_type}
        - {bond_key: 9, failed_rules: coupon_type}
        - {bond_key: 10, failed_rules: coupon_type}
        - {bond_key: 11, failed_rules: coupon_type}

  - name: sp_intl_ratings_and_taps
    description: The lower of S&P and Moody's. A tap that neither rates takes its seasoned bond's, as of R.
    model: screen_sp_intl
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, sp_notch: 10, fitch_notch: 11}
          - {<<: *bond, bond_key: 2, moodys_notch: 11}
          - {<<: *bond, bond_key: 3, sp_notch: null, tap_of_key: 9}
          - {<<: *bond, bond_key: 4, tap_of_key: 9}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - input: ref('bond_history')
        rows:
          - {bond_key: 9, from_date: 2020-01-01, until_date: 2024-01-26, moodys_notch: 8}
          - {bond_key: 9, from_date: 2024-01-26, until_date: 9999-12-31, moodys_notch: 12}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null, notch: 10}
        - {bond_key: 2, failed_rules: investment_grade, notch: 11}
        - {bond_key: 3, failed_rules: null, notch: 8}
        - {bond_key: 4, failed_rules: null, notch: 6}

  - name: sp_intl_common_price_rule
    description: With a price age above a week, the common rule applies.
    model: screen_sp_intl
    overrides: {vars: {max_price_age_days: 8}}
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, external_price_age_days: 8}
          - {<<: *bond, bond_key: 2, external_price_age_days: 9}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
      - {input: ref('bond_history'), rows: []}
      - input: ref('international_countries')
      - input: ref('international_currencies')
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: recent_price}
