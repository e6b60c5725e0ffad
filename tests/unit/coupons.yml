anchors:
  - &bond {coupon_frequency: 2, coupon_type: fixed, day_count: 30/360, dated_date: 2020-01-10}
  - &cycle {bond_key: 1, bond_id: A, coupon_rate: 4, pays_coupons: true, cycles_a_year: 2, cycle_months: 6,
            is_month_end: false, day_count: 30/360, anchor_date: 2025-07-15, end_date: 2025-07-15,
            late_fixing_days: 0}
  - &period {bond_key: 1, day_count: 30/360, is_month_end: false, year_days: 360, years_before: 0, coupon_rate: 4,
             coupon_years: 0.5, count_from: 2024-01-15, from_date: 2024-01-15, until_date: 2024-07-15}

unit_tests:
  - name: the_anchor_of_the_coupon_cycle
    description: The maturity, unless the first coupon is off its cycle or there is none.
    model: coupon_cycles
    given:
      - {input: ref('input_gate'), rows: []}
      - input: ref('bond_terms')
        rows:
          - {<<: *bond, terms_key: 1, maturity_date: 2030-08-31, first_coupon_date: 2020-02-29}
          - {<<: *bond, terms_key: 2, maturity_date: 2030-08-31, first_coupon_date: 2020-02-28}
          - {<<: *bond, terms_key: 3, maturity_date: 2030-08-31, day_count: 30/360 NON-EOM}
          - {<<: *bond, terms_key: 4, float_date: 2030-03-15, first_call_date: 2029-04-15}
          - {<<: *bond, terms_key: 5, first_call_date: 2029-04-15}
          - {<<: *bond, terms_key: 6}
    expect:
      rows:
        - {terms_key: 1, anchor_date: 2030-08-31, is_month_end: true}
        - {terms_key: 2, anchor_date: 2020-02-28, is_month_end: false}
        - {terms_key: 3, anchor_date: 2030-08-31, is_month_end: false}
        - {terms_key: 4, anchor_date: 2030-03-15, is_month_end: false}
        - {terms_key: 5, anchor_date: 2029-04-15, is_month_end: false}
        - {terms_key: 6, anchor_date: 2020-01-10, is_month_end: false}

  - name: a_short_first_period_pays_what_it_accrued
    description: Three months, then regular half years.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2024-10-15}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - {input: ref('stg_coupon_rates'), rows: []}
    expect:
      rows:
        - {until_date: 2025-01-15, coupon_years: 0.25}
        - {until_date: 2025-07-15, coupon_years: 0.5}

  - name: a_long_first_period_pays_once
    description: Nine months, and nothing on the notional date between.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2024-10-15, first_coupon_date: 2025-07-15}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - {input: ref('stg_coupon_rates'), rows: []}
    expect:
      rows:
        - {until_date: 2025-01-15, coupon_years: 0}
        - {until_date: 2025-07-15, coupon_years: 0.75}

  - name: a_long_act_act_period_counts_each_notional_period
    description: 92 of 184 days, and a whole half year.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2024-10-15, first_coupon_date: 2025-07-15, day_count: ACT/ACT}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - {input: ref('stg_coupon_rates'), rows: []}
    expect:
      rows:
        - {until_date: 2025-01-15, coupon_years: 0}
        - {until_date: 2025-07-15, coupon_years: 0.75}

  - name: act_360_pays_its_days
    description: A regular period of 181 days.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2025-01-15, day_count: ACT/360}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - {input: ref('stg_coupon_rates'), rows: []}
    expect:
      rows:
        - {until_date: 2025-07-15, coupon_years: 0.5027777777777778}

  - name: act_365_pays_a_half
    description: Whatever its days.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2025-01-15, day_count: ACT/365}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - {input: ref('stg_coupon_rates'), rows: []}
    expect:
      rows:
        - {until_date: 2025-07-15, coupon_years: 0.5}

  - name: a_period_has_the_rate_at_its_start
    description: A fixing a day later waits for the next period.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2024-07-15}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - input: ref('stg_coupon_rates')
        rows:
          - {bond_id: A, effective_date: 2024-07-16, coupon_rate: 5}
          - {bond_id: A, effective_date: 2025-01-15, coupon_rate: 6}
    expect:
      rows:
        - {until_date: 2025-01-15, coupon_rate: 4}
        - {until_date: 2025-07-15, coupon_rate: 6}

  - name: a_floater_takes_a_fixing_five_days_late
    description: A sixth day is too late.
    model: accrual_periods
    given:
      - input: ref('coupon_cycles')
        rows:
          - {<<: *cycle, start_date: 2024-07-15, late_fixing_days: 5}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-01-01, last_date: 2024-12-31}
      - input: ref('stg_coupon_rates')
        rows:
          - {bond_id: A, effective_date: 2024-07-20, coupon_rate: 5}
          - {bond_id: A, effective_date: 2025-01-21, coupon_rate: 6}
    expect:
      rows:
        - {until_date: 2025-01-15, coupon_rate: 5}
        - {until_date: 2025-07-15, coupon_rate: 5}

  - name: a_redemption_pays_price_and_accrued
    description: Half is called at 102 with 1 accrued, and the other half gets the coupon.
    model: bond_timeline
    given:
      - {input: ref('events'), rows: []}
      - {input: "source('bondindex_closed', 'late_defaults')", rows: []}
      - input: ref('bonds')
        rows:
          - {bond_key: 1}
      - {input: ref('default_spells'), rows: []}
      - input: ref('periods_in_force')
        rows:
          - {<<: *period}
      - input: ref('build_span')
        rows:
          - {last_date: 2024-12-31}
      - input: ref('redemptions')
        rows:
          - {bond_key: 1, redemption_date: 2024-04-15, price: 102, fraction: 0.5, outstanding_before: 1}
    expect:
      rows:
        - {from_date: 1800-01-01, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-01-15, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-04-15, outstanding: 0.5, interest_to_date: 0.5, principal_to_date: 51}
        - {from_date: 2024-07-15, outstanding: 0.5, interest_to_date: 1.5, principal_to_date: 51}

  - name: a_coupon_is_paid_before_a_call_that_day
    description: All of the bond gets it.
    model: bond_timeline
    given:
      - {input: ref('events'), rows: []}
      - {input: "source('bondindex_closed', 'late_defaults')", rows: []}
      - input: ref('bonds')
        rows:
          - {bond_key: 1}
      - {input: ref('default_spells'), rows: []}
      - input: ref('periods_in_force')
        rows:
          - {<<: *period}
      - input: ref('build_span')
        rows:
          - {last_date: 2024-12-31}
      - input: ref('redemptions')
        rows:
          - {bond_key: 1, redemption_date: 2024-07-15, price: 100, fraction: 1, outstanding_before: 1}
    expect:
      rows:
        - {from_date: 1800-01-01, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-01-15, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-07-15, outstanding: 0, interest_to_date: 2, principal_to_date: 100}

  - name: no_coupon_is_paid_on_the_day_of_a_default
    description: Nor after it.
    model: bond_timeline
    given:
      - {input: ref('events'), rows: []}
      - {input: "source('bondindex_closed', 'late_defaults')", rows: []}
      - input: ref('bonds')
        rows:
          - {bond_key: 1}
      - input: ref('default_spells')
        rows:
          - {bond_key: 1, from_date: 2024-07-15, until_date: 9999-12-31, is_event: false}
      - input: ref('periods_in_force')
        rows:
          - {<<: *period}
      - input: ref('build_span')
        rows:
          - {last_date: 2024-12-31}
      - {input: ref('redemptions'), rows: []}
    expect:
      rows:
        - {from_date: 1800-01-01, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-01-15, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
        - {from_date: 2024-07-15, outstanding: 1, interest_to_date: 0, principal_to_date: 0}
