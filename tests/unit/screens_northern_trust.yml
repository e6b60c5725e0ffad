# T is 2024-01-31, and the next T 2024-02-29. The anchor passes every rule; each row moves it to a boundary.
anchors:
  - &bond {family: nt, issuer_type: corporate, issue_date: 2020-01-01, dated_date: 2020-01-01, as_of_date: 2024-01-25,
           rebalance_date: 2024-01-31, scheduled_date: 2024-01-31, next_scheduled_date: 2024-02-29,
           retired_date: 2030-01-01, removal_date: 9999-12-31, maturity_date: 2030-01-01,
           effective_maturity_date: 2030-01-01, is_in_default: false, amount_outstanding: 1000000000, sp_notch: 6,
           price_age_days: 0, external_price_age_days: 0, currency: USD, registration: public, market: domestic,
           coupon_type: fixed, coupon_rate: 5}

unit_tests:
  - name: nt_corp_issuer
    description: Only corporations qualify, and only if the issuer is known by the reference date.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, issuer_type: corporate}
          - {<<: *bond, bond_key: 2, issuer_type: agency}
          - {<<: *bond, bond_key: 3, issuer_type: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: corporate_issuer}
        - {bond_key: 3, failed_rules: corporate_issuer}

  - name: nt_corp_issue_and_settlement
    description: A bond is issued by R and dated by T.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, issue_date: 2024-01-25}
          - {<<: *bond, bond_key: 2, issue_date: 2024-01-26}
          - {<<: *bond, bond_key: 3, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 4, dated_date: 2024-02-01}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: issued}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: settled}

  - name: nt_corp_redemption_and_default
    description: A bond that ends on T is out.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, retired_date: 2024-02-01}
          - {<<: *bond, bond_key: 2, retired_date: 2024-01-31}
          - {<<: *bond, bond_key: 3, removal_date: 2024-02-01}
          - {<<: *bond, bond_key: 4, removal_date: 2024-01-31}
          - {<<: *bond, bond_key: 5, is_in_default: true}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: not_redeemed}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: committee_removal}
        - {bond_key: 5, failed_rules: not_in_default}

  - name: nt_corp_rating
    description: Three ratings are averaged to the nearest notch; of two, the lower counts.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, sp_notch: 10, moodys_notch: 10, fitch_notch: 11}
          - {<<: *bond, bond_key: 2, sp_notch: 10, moodys_notch: 11, fitch_notch: 11}
          - {<<: *bond, bond_key: 3, sp_notch: 7, fitch_notch: 11}
          - {<<: *bond, bond_key: 4, sp_notch: null, moodys_notch: 21}
          - {<<: *bond, bond_key: 5, sp_notch: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null, notch: 10}
        - {bond_key: 2, failed_rules: null, notch: 11}
        - {bond_key: 3, failed_rules: null, notch: 11}
        - {bond_key: 4, failed_rules: null, notch: 21}
        - {bond_key: 5, failed_rules: rated, notch: null}

  - name: nt_corp_price
    description: The price is at most a week old, and need not be external.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, price_age_days: 7}
          - {<<: *bond, bond_key: 2, price_age_days: 8}
          - {<<: *bond, bond_key: 3, external_price_age_days: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: recent_price}
        - {bond_key: 3, failed_rules: null}

  - name: nt_corp_price_age_setting
    description: The age is a setting.
    model: screen_nt_corp
    overrides: {vars: {max_price_age_days: 35}}
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, price_age_days: 35}
          - {<<: *bond, bond_key: 2, price_age_days: 36}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: recent_price}

  - name: nt_corp_size
    description: At least 100 million.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, amount_outstanding: 100000000}
          - {<<: *bond, bond_key: 2, amount_outstanding: 99999999}
          - {<<: *bond, bond_key: 3, amount_outstanding: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: min_amount}
        - {bond_key: 3, failed_rules: has_amount|min_amount}

  - name: nt_corp_maturity
    description: At least a year to maturity or, for a perpetual, to its first call.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2025-01-31}
          - {<<: *bond, bond_key: 2, maturity_date: 2025-01-30}
          - {<<: *bond, bond_key: 3, maturity_date: null, first_call_date: 2025-01-31}
          - {<<: *bond, bond_key: 4, maturity_date: null, first_call_date: 2025-01-30}
          - {<<: *bond, bond_key: 5, maturity_date: null, first_call_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: maturity}
        - {bond_key: 5, failed_rules: maturity}

  - name: nt_corp_kind
    description: Dollar bonds, public or 144A, not eurobonds, of any coupon. Every failure is recorded.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, registration: 144a_rights}
          - {<<: *bond, bond_key: 3, registration: 144a}
          - {<<: *bond, bond_key: 4, registration: reg_s}
          - {<<: *bond, bond_key: 5, registration: private}
          - {<<: *bond, bond_key: 6, market: global}
          - {<<: *bond, bond_key: 7, market: eurobond}
          - {<<: *bond, bond_key: 8, coupon_type: floating}
          - {<<: *bond, bond_key: 9, currency: EUR, market: eurobond}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: currency}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: registration}
        - {bond_key: 5, failed_rules: registration}
        - {bond_key: 6, failed_rules: null}
        - {bond_key: 7, failed_rules: market}
        - {bond_key: 8, failed_rules: null}
        - {bond_key: 9, failed_rules: currency|market}

  - name: nt_corp_features
    description: An excluded feature counts from its date, on its own screen.
    model: screen_nt_corp
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, terms_key: 1}
          - {<<: *bond, bond_key: 2, terms_key: 2}
          - {<<: *bond, bond_key: 3, terms_key: 3}
      - input: ref('screens')
      - input: ref('feature_exclusions')
        rows:
          - {terms_key: 1, screen: nt_corp, excluded_from: 2024-01-31}
          - {terms_key: 2, screen: nt_corp, excluded_from: 2024-02-01}
          - {terms_key: 3, screen: sp2, excluded_from: 1900-01-01}
    expect:
      rows:
        - {bond_key: 1, failed_rules: features}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: null}

  - name: nt_ig_maturity
    description: From two years up to, but not including, ten.
    model: screen_nt_ig
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2026-01-31}
          - {<<: *bond, bond_key: 2, maturity_date: 2026-01-30}
          - {<<: *bond, bond_key: 3, maturity_date: 2034-01-30}
          - {<<: *bond, bond_key: 4, maturity_date: 2034-01-31}
          - {<<: *bond, bond_key: 5, maturity_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: maturity}
        - {bond_key: 5, failed_rules: maturity}

  - name: nt_ig_float_date
    description: A fixed-to-float bond stays fixed for two years.
    model: screen_nt_ig
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, coupon_type: fixed_to_float, float_date: 2026-01-31}
          - {<<: *bond, bond_key: 2, coupon_type: fixed_to_float, float_date: 2026-01-30}
          - {<<: *bond, bond_key: 3, coupon_type: fixed_to_float, float_date: 2034-01-31}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: float_date}
        - {bond_key: 3, failed_rules: null}

  - name: nt_ig_quality_and_size
    description: Investment grade, 250 million, and externally priced.
    model: screen_nt_ig
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, sp_notch: 10}
          - {<<: *bond, bond_key: 2, sp_notch: 11}
          - {<<: *bond, bond_key: 3, amount_outstanding: 250000000}
          - {<<: *bond, bond_key: 4, amount_outstanding: 249999999}
          - {<<: *bond, bond_key: 5, external_price_age_days: 7}
          - {<<: *bond, bond_key: 6, external_price_age_days: 8}
          - {<<: *bond, bond_key: 7, external_price_age_days: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: investment_grade}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: min_amount}
        - {bond_key: 5, failed_rules: null}
        - {bond_key: 6, failed_rules: recent_price}
        - {bond_key: 7, failed_rules: recent_price}

  - name: nt_ig_kind
    description: No floaters, and no 144A without rights.
    model: screen_nt_ig
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 3, dated_date: 2024-02-01}
          - {<<: *bond, bond_key: 4, market: global}
          - {<<: *bond, bond_key: 5, market: eurobond}
          - {<<: *bond, bond_key: 6, registration: 144a_rights}
          - {<<: *bond, bond_key: 7, registration: 144a}
          - {<<: *bond, bond_key: 8, registration: reg_s}
          - {<<: *bond, bond_key: 9, registration: private}
          - {<<: *bond, bond_key: 10, coupon_type: zero}
          - {<<: *bond, bond_key: 11, coupon_type: step}
          - {<<: *bond, bond_key: 12, coupon_type: pik}
          - {<<: *bond, bond_key: 13, coupon_type: floating}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: currency}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: settled}
        - {bond_key: 4, failed_rules: null}
        - {bond_key: 5, failed_rules: market}
        - {bond_key: 6, failed_rules: null}
        - {bond_key: 7, failed_rules: registration}
        - {bond_key: 8, failed_rules: registration}
        - {bond_key: 9, failed_rules: registration}
        - {bond_key: 10, failed_rules: null}
        - {bond_key: 11, failed_rules: null}
        - {bond_key: 12, failed_rules: null}
        - {bond_key: 13, failed_rules: coupon_type}

  - name: nt_quality_value_maturity
    description: From one year up to, but not including, ten.
    model: screen_nt_quality_value
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2025-01-31}
          - {<<: *bond, bond_key: 2, maturity_date: 2025-01-30}
          - {<<: *bond, bond_key: 3, maturity_date: 2034-01-30}
          - {<<: *bond, bond_key: 4, maturity_date: 2034-01-31}
          - {<<: *bond, bond_key: 5, maturity_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: maturity}
        - {bond_key: 5, failed_rules: maturity}

  - name: nt_quality_value_float_date
    description: A fixed-to-float bond stays fixed for one year, and floats within ten.
    model: screen_nt_quality_value
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, coupon_type: fixed_to_float, float_date: 2025-01-31}
          - {<<: *bond, bond_key: 2, coupon_type: fixed_to_float, float_date: 2025-01-30}
          - {<<: *bond, bond_key: 3, coupon_type: fixed_to_float, float_date: 2034-01-31}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: maturity}

  - name: nt_quality_value_quality_and_size
    description: Investment grade, 250 million, and externally priced.
    model: screen_nt_quality_value
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, sp_notch: 10}
          - {<<: *bond, bond_key: 2, sp_notch: 11}
          - {<<: *bond, bond_key: 3, amount_outstanding: 250000000}
          - {<<: *bond, bond_key: 4, amount_outstanding: 249999999}
          - {<<: *bond, bond_key: 5, external_price_age_days: 7}
          - {<<: *bond, bond_key: 6, external_price_age_days: 8}
          - {<<: *bond, bond_key: 7, external_price_age_days: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: investment_grade}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: min_amount}
        - {bond_key: 5, failed_rules: null}
        - {bond_key: 6, failed_rules: recent_price}
        - {bond_key: 7, failed_rules: recent_price}

  - name: nt_quality_value_kind
    description: No floaters, and no 144A without rights.
    model: screen_nt_quality_value
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, dated_date: 2024-01-31}
          - {<<: *bond, bond_key: 3, dated_date: 2024-02-01}
          - {<<: *bond, bond_key: 4, market: global}
          - {<<: *bond, bond_key: 5, market: eurobond}
          - {<<: *bond, bond_key: 6, registration: 144a_rights}
          - {<<: *bond, bond_key: 7, registration: 144a}
          - {<<: *bond, bond_key: 8, registration: reg_s}
          - {<<: *bond, bond_key: 9, registration: private}
          - {<<: *bond, bond_key: 10, coupon_type: zero}
          - {<<: *bond, bond_key: 11, coupon_type: step}
          - {<<: *bond, bond_key: 12, coupon_type: pik}
          - {<<: *bond, bond_key: 13, coupon_type: floating}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: currency}
        - {bond_key: 2, failed_rules: null}
        - {bond_key: 3, failed_rules: settled}
        - {bond_key: 4, failed_rules: null}
        - {bond_key: 5, failed_rules: market}
        - {bond_key: 6, failed_rules: null}
        - {bond_key: 7, failed_rules: registration}
        - {bond_key: 8, failed_rules: registration}
        - {bond_key: 9, failed_rules: registration}
        - {bond_key: 10, failed_rules: null}
        - {bond_key: 11, failed_rules: null}
        - {bond_key: 12, failed_rules: null}
        - {bond_key: 13, failed_rules: coupon_type}
