# T is 2024-01-31, and the next T 2024-02-29. The anchor passes every rule; each row moves it to a boundary.
anchors:
  - &bond {family: sp500, issuer_type: corporate, issue_date: 2020-01-01, dated_date: 2020-01-01,
           as_of_date: 2024-01-25, rebalance_date: 2024-01-31, scheduled_date: 2024-01-31,
           next_scheduled_date: 2024-02-29, retired_date: 2030-01-01, removal_date: 9999-12-31,
           maturity_date: 2030-01-01, effective_maturity_date: 2030-01-01, is_in_default: false,
           amount_outstanding: 1000000000, sp_notch: 6, price_age_days: 0, external_price_age_days: 0, currency: USD,
           registration: public, market: domestic, coupon_type: fixed, coupon_rate: 5, equity_indices: catholic|sp500,
           is_spv: false}
  - &screened {passes_corporate_issuer: true, passes_issued: true, passes_has_amount: true, passes_not_redeemed: true,
               passes_committee_removal: true, passes_not_in_default: true, passes_features: true,
               passes_recent_price: true, passes_in_sp500: true, passes_not_spv: true, passes_currency: true,
               passes_registration: true, passes_market: true, passes_coupon_type: true,
               passes_callable_before_float: true, passes_maturity: true}

unit_tests:
  - name: sp500_issuer
    description: The parent is in the S&P 500, and the issuer is no SPV.
    model: screen_sp500
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1}
          - {<<: *bond, bond_key: 2, equity_indices: catholic}
          - {<<: *bond, bond_key: 3, equity_indices: null}
          - {<<: *bond, bond_key: 4, is_spv: true}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: in_sp500}
        - {bond_key: 3, failed_rules: in_sp500}
        - {bond_key: 4, failed_rules: not_spv}

  - name: sp500_rating_and_size
    description: The floor is C/Ca/C, and the least size follows the lowest rating.
    model: screen_sp500
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, moodys_notch: 20}
          - {<<: *bond, bond_key: 2, moodys_notch: 21}
          - {<<: *bond, bond_key: 3, sp_notch: 21, fitch_notch: 21}
          - {<<: *bond, bond_key: 4, amount_outstanding: 250000000, sp_notch: 10}
          - {<<: *bond, bond_key: 5, amount_outstanding: 249999999, sp_notch: 10}
          - {<<: *bond, bond_key: 6, amount_outstanding: 100000000, fitch_notch: 11}
          - {<<: *bond, bond_key: 7, amount_outstanding: 99999999, fitch_notch: 11}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: rating_floor}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: null}
        - {bond_key: 5, failed_rules: min_amount}
        - {bond_key: 6, failed_rules: null}
        - {bond_key: 7, failed_rules: min_amount}

  - name: sp500_maturity
    description: At least a month, and after the next rebalance.
    model: screen_sp500
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, scheduled_date: 2024-02-29, next_scheduled_date: 2024-03-28,
             effective_maturity_date: 2024-03-29}
          - {<<: *bond, bond_key: 2, scheduled_date: 2024-02-29, next_scheduled_date: 2024-03-28,
             effective_maturity_date: 2024-03-28}
          - {<<: *bond, bond_key: 3, scheduled_date: 2024-06-28, next_scheduled_date: 2024-07-31,
             effective_maturity_date: 2024-08-01}
          - {<<: *bond, bond_key: 4, scheduled_date: 2024-06-28, next_scheduled_date: 2024-07-31,
             effective_maturity_date: 2024-07-31}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: maturity}
        - {bond_key: 3, failed_rules: null}
        - {bond_key: 4, failed_rules: maturity}

  - name: sp500_fixed_to_float
    description: It must be callable by its float date.
    model: screen_sp500
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, coupon_type: fixed_to_float, float_date: 2029-01-01, first_call_date: 2029-01-01}
          - {<<: *bond, bond_key: 2, coupon_type: fixed_to_float, float_date: 2029-01-01, first_call_date: 2029-01-02}
          - {<<: *bond, bond_key: 3, coupon_type: fixed_to_float, float_date: 2029-01-01, first_call_date: null}
      - input: ref('screens')
      - {input: ref('feature_exclusions'), rows: []}
    expect:
      rows:
        - {bond_key: 1, failed_rules: null}
        - {bond_key: 2, failed_rules: callable_before_float}
        - {bond_key: 3, failed_rules: callable_before_float}

  - name: sp500_kind
    description: No PIK, floaters or eurobonds. A bond need not have settled.
    model: screen_sp500
    given:
      - input: ref('bond_snapshots')
        rows:
          - {<<: *bond, bond_key: 1, currency: EUR}
          - {<<: *bond, bond_key: 2, external_price_age_days: 7}
          - {<<: *bond, bond_key: 3, external_price_age_days: 8}
          - {<<: *bond, bond_key: 4, external_price_age_days: null}
          - {<<: *bond, bond_key: 5, market: global}
          - {<<: *bond, bond_key: 6, market: eurobond}
          - {<<: *bond, bond_key: 7, dated_date: 2024-02-01}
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
        - {bond_key: 3, failed_rules: recent_price}
        - {bond_key: 4, failed_rules: recent_price}
        - {bond_key: 5, failed_rules: null}
        - {bond_key: 6, failed_rules: market}
        - {bond_key: 7, failed_rules: null}
        - {bond_key: 8, failed_rules: null}
        - {bond_key: 9, failed_rules: null}
        - {bond_key: 10, failed_rules: registration}
        - {bond_key: 11, failed_rules: registration}
        - {bond_key: 12, failed_rules: null}
        - {bond_key: 13, failed_rules: null}
        - {bond_key: 14, failed_rules: coupon_type}
        - {bond_key: 15, failed_rules: coupon_type}

  - name: sp500_sp_rated_reads_sp_alone
    description: S&P's notch decides the rating and the least size, and Moody's floor does not apply.
    model: screen_sp500_sp_rated
    given:
      - input: ref('screen_sp500')
        rows:
          - {<<: *screened, bond_key: 1, sp_notch: 10, notch: 11, amount_outstanding: 249999999}
          - {<<: *screened, bond_key: 2, sp_notch: 20, notch: 21, amount_outstanding: 100000000,
             passes_rating_floor: false}
          - {<<: *screened, bond_key: 3, notch: 6, amount_outstanding: 1000000000}
      - input: ref('screens')
    expect:
      rows:
        - {bond_key: 1, notch: 10, failed_rules: min_amount}
        - {bond_key: 2, notch: 20, failed_rules: null}
        - {bond_key: 3, notch: null, failed_rules: rated}
