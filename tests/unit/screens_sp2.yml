# T is 2024-01-31, and the next T 2024-02-29. The anchor passes every rule; each row moves it to a boundary.
anchors:
  - &bond {family: sp2, issuer_type: corporate, issue_date: 2020-01-01, dated_date: 2020-01-01, as_of_date: 2024-01-25,
           rebalance_date: 2024-01-31, scheduled_date: 2024-01-31, next_scheduled_date: 2024-02-29,
           retired_date: 2030-01-01, removal_date: 9999-12-31, maturity_date: 2030-01-01,
           effective_maturity_date: 2030-01-01, is_in_default: false, amount_outstanding: 1000000000, sp_notch: 6,
           price_age_days: 0, external_price_age_days: 0, currency: USD, registration: public, market: domestic,
           coupon_type: fixed, coupon_rate: 5, is_us_issued: true, gics_sector: Energy}

unit_tests:
  - name: sp2_rating
    description: The lowest of three ratings counts.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, moodys_notch: 7, fitch_notch: 11}
          - {<<: *bond, bond_key: 2, sp_notch: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null, notch: 11}
        - {bond_key: 2, failed_rules: rated, notch: null}

  - name: sp2_rating_floor
    description: The floor is C/Ca/C.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, moodys_notch: 20}
          - {<<: *bond, bond_key: 2, moodys_notch: 21}
          - {<<: *bond, bond_key: 3, sp_notch: 21, fitch_notch: 21}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: rating_floor}
        - {bond_key: 3, failed_rules: null}

  - name: sp2_size
    description: 250 million for investment grade, 100 million for high yield.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, amount_outstanding: 250000000, sp_notch: 10}
          - {<<: *bond, bond_key: 2, amount_outstanding: 249999999, sp_notch: 10}
          - {<<: *bond, bond_key: 3, amount_outstanding: 100000000, sp_notch: 11}
          - {<<: *bond, bond_key: 4, amount_outstanding: 99999999, sp_notch: 11}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: min_amount}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: min_amount}

  - name: sp2_maturity
    description: Over a month, or a month exactly for fixed-to-float.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, scheduled_date: 2024-02-29, next_scheduled_date: 2024-03-28, coupon_type: fixed,
             effective_maturity_date: 2024-03-30}
          - {<<: *bond, bond_key: 2, scheduled_date: 2024-02-29, next_scheduled_date: 2024-03-28, coupon_type: fixed,
             effective_maturity_date: 2024-03-29}
          - {<<: *bond, bond_key: 3, scheduled_date: 2024-02-29, next_scheduled_date: 2024-03-28,
             coupon_type: fixed_to_float, effective_maturity_date: 2024-03-29}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: null}

  - name: sp2_no_bond_matures_in_the_index
    description: A month can end more than a month after the last.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, scheduled_date: 2024-06-28, next_scheduled_date: 2024-07-31,
             effective_maturity_date: 2024-08-01}
          - {<<: *bond, bond_key: 2, scheduled_date: 2024-06-28, next_scheduled_date: 2024-07-31,
             effective_maturity_date: 2024-07-31}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}

  - name: sp2_kind
    description: Dollar bonds in any market, public or 144A, that do not float.
    model: screen_sp2
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 3, dated_date: 2024-02-01}
          - {<<: *bond, bond_key: 4, external_price_age_days: 7}
          - {<<: *bond, bond_key: 5, external_price_age_days: 8}
          - {<<: *bond, bond_key: 6, external_price_age_days: null}
          - {<<: *bond, bond_key: 7, market: eurobond}
          - {<<: *bond, bond_key: 8, registration: 144a_rights}
          - {<<: *bond, bond_key: 9, registration: 144a}
          - {<<: *bond, bond_key: 10, registration: reg_s}
          - {<<: *bond, bond_key: 11, registration: private}
          - {<<: *bond, bond_key: 12, coupon_type: zero}
          - {<<: *bond, bond_key: 13, coupon_type: step}
          - {<<: *bond, bond_key: 14, coupon_type: pik}
          - {<<: *bond, bond_key: 15, coupon_type: floating}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: currency}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: settled}
        - {bond_key: 4, failed_rules: null}
        - {bond_key: 5, failed_rules: recent_price}
        - {bond_key: 6, failed_rules: recent_price}
        - {bond_key: 7, failed_rules: null}
        - {bond_key: 8, failed_rules: null}
        - {bond_key: 9, failed_rules: null}
        - {bond_key: 10, failed_rules: registration}
        - {bond_key: 11, failed_rules: registration}
        - {bond_key: 12, failed_rules: null}
        - {bond_key: 13, failed_rules: null}
        - {bond_key: 14, failed_rules: null}
        - {bond_key: 15, failed_rules: coupon_type}

  - name: dow_jones_rating
    description: Investment grade by S&P and Moody's, whatever Fitch says.
    model: screen_dow_jones
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, sp_notch: 10, fitch_notch: 11}
          - {<<: *bond, bond_key: 2, moodys_notch: 11}
          - {<<: *bond, bond_key: 3, sp_notch: null, fitch_notch: 6}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: investment_grade}
        - {bond_key: 3, failed_rules: rated|investment_grade}

  - name: dow_jones_issuer_and_size
    description: U.S. companies with a sector, and 500 million.
    model: screen_dow_jones
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, is_us_issued: false}
          - {<<: *bond, bond_key: 2, gics_sector: null}
          - {<<: *bond, bond_key: 3, amount_outstanding: 500000000}
          - {<<: *bond, bond_key: 4, amount_outstanding: 499999999}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: country}
        - {bond_key: 2, failed_rules: has_sector}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: min_amount}

  - name: dow_jones_kind
    description: Public bonds with a fixed coupon above 0 and a maturity.
    model: screen_dow_jones
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 3, dated_date: 2024-02-01}
          - {<<: *bond, bond_key: 6, external_price_age_days: null}
          - {<<: *bond, bond_key: 7, registration: 144a_rights}
          - {<<: *bond, bond_key: 8, registration: 144a}
          - {<<: *bond, bond_key: 9, registration: reg_s}
          - {<<: *bond, bond_key: 10, registration: private}
          - {<<: *bond, bond_key: 11, coupon_type: zero}
          - {<<: *bond, bond_key: 12, coupon_type: step}
          - {<<: *bond, bond_key: 13, coupon_type: pik}
          - {<<: *bond, bond_key: 14, coupon_type: floating}
          - {<<: *bond, bond_key: 15, coupon_rate: 0}
          - {<<: *bond, bond_key: 16, maturity_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: currency}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: settled}
        - {bond_key: 6, failed_rules: null}
        - {bond_key: 7, failed_rules: registration}
        - {bond_key: 8, failed_rules: registration}
        - {bond_key: 9, failed_rules: registration}
        - {bond_key: 10, failed_rules: registration}
        - {bond_key: 11, failed_rules: coupon_type}
        - {bond_key: 12, failed_rules: coupon_type}
        - {bond_key: 13, failed_rules: coupon_type}
        - {bond_key: 14, failed_rules: coupon_type}
        - {bond_key: 15, failed_rules: coupon_type}
        - {bond_key: 16, failed_rules: maturity}
