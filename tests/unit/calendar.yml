# Each fixture has only the days that a rule may pick, and treats every day as a business day.
unit_tests:
  - name: northern_trust_dates
    description: R is T-8 and the announcement T-2.
    model: monthly_dates
    given:
      - {input: "source('bondindex_closed', 'night')", rows: [{has_archive: false}]}
      - {input: ref('settings'), rows: []}
      - {input: "source('bondindex_closed', 'schedules')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2024-01-23, day_number: 2, is_month_end: false}
          - {calendar: sifma, calendar_date: 2024-01-29, day_number: 8, is_month_end: false}
          - {calendar: sifma, calendar_date: 2024-01-31, day_number: 10, is_month_end: true}
      - input: ref('families')
        rows:
          - {family: nt, calendar: sifma}
      - input: ref('dated_rules')
      - {input: ref('stg_overrides'), rows: []}
      - input: ref('index_parts')
        rows: [{part_family: nt, is_wanted: true}]
    expect:
      rows:
        - {reference_date: 2024-01-23, announcement_date: 2024-01-29}

  - name: dow_jones_announces_earlier_from_september_2015
    description: T-1, then T-3. R is T-4 throughout.
    model: monthly_dates
    given:
      - {input: "source('bondindex_closed', 'night')", rows: [{has_archive: false}]}
      - {input: ref('settings'), rows: []}
      - {input: "source('bondindex_closed', 'schedules')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2015-08-27, day_number: 6, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-08-28, day_number: 7, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-08-30, day_number: 9, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-08-31, day_number: 10, is_month_end: true}
          - {calendar: sifma, calendar_date: 2015-09-26, day_number: 26, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-09-27, day_number: 27, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-09-29, day_number: 29, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-09-30, day_number: 30, is_month_end: true}
      - input: ref('families')
        rows:
          - {family: sp2, calendar: sifma}
      - input: ref('dated_rules')
      - {input: ref('stg_overrides'), rows: []}
      - input: ref('index_parts')
        rows: [{part_family: sp2, is_wanted: true}]
    expect:
      rows:
        - {reference_date: 2015-08-27, announcement_date: 2015-08-28, dow_jones_announcement_date: 2015-08-30}
        - {reference_date: 2015-09-26, announcement_date: 2015-09-27, dow_jones_announcement_date: 2015-09-27}

  - name: sp500_universe_date_moves_at_the_launch
    description: T, then T-6.
    model: monthly_dates
    given:
      - {input: "source('bondindex_closed', 'night')", rows: [{has_archive: false}]}
      - {input: ref('settings'), rows: []}
      - {input: "source('bondindex_closed', 'schedules')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2015-06-24, day_number: 4, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-06-26, day_number: 6, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-06-27, day_number: 7, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-06-30, day_number: 10, is_month_end: true}
          - {calendar: sifma, calendar_date: 2015-07-25, day_number: 24, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-07-27, day_number: 26, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-07-28, day_number: 27, is_month_end: false}
          - {calendar: sifma, calendar_date: 2015-07-31, day_number: 30, is_month_end: true}
      - input: ref('families')
        rows:
          - {family: sp500, calendar: sifma}
      - input: ref('dated_rules')
      - {input: ref('stg_overrides'), rows: []}
      - input: ref('index_parts')
        rows: [{part_family: sp500, is_wanted: true}]
    expect:
      rows:
        - {universe_date: 2015-06-30}
        - {universe_date: 2015-07-25}

  - name: sp500_reference_date_moves_in_march_2019
    description: T-3, then T-4.
    model: monthly_dates
    given:
      - {input: "source('bondindex_closed', 'night')", rows: [{has_archive: false}]}
      - {input: ref('settings'), rows: []}
      - {input: "source('bondindex_closed', 'schedules')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2019-02-22, day_number: 4, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-02-24, day_number: 6, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-02-25, day_number: 7, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-02-28, day_number: 10, is_month_end: true}
          - {calendar: sifma, calendar_date: 2019-03-23, day_number: 24, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-03-25, day_number: 26, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-03-26, day_number: 27, is_month_end: false}
          - {calendar: sifma, calendar_date: 2019-03-29, day_number: 30, is_month_end: true}
      - input: ref('families')
        rows:
          - {family: sp500, calendar: sifma}
      - input: ref('dated_rules')
      - {input: ref('stg_overrides'), rows: []}
      - input: ref('index_parts')
        rows: [{part_family: sp500, is_wanted: true}]
    expect:
      rows:
        - {reference_date: 2019-02-25}
        - {reference_date: 2019-03-25}

  - name: sp500_dates_meet_in_april_2021
    description: T-4 and T-6, then both T-3.
    model: monthly_dates
    given:
      - {input: "source('bondindex_closed', 'night')", rows: [{has_archive: false}]}
      - {input: ref('settings'), rows: []}
      - {input: "source('bondindex_closed', 'schedules')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2021-03-25, day_number: 4, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-03-27, day_number: 6, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-03-28, day_number: 7, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-03-31, day_number: 10, is_month_end: true}
          - {calendar: sifma, calendar_date: 2021-04-24, day_number: 24, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-04-26, day_number: 26, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-04-27, day_number: 27, is_month_end: false}
          - {calendar: sifma, calendar_date: 2021-04-30, day_number: 30, is_month_end: true}
      - input: ref('families')
        rows:
          - {family: sp500, calendar: sifma}
      - input: ref('dated_rules')
      - {input: ref('stg_overrides'), rows: []}
      - input: ref('index_parts')
        rows: [{part_family: sp500, is_wanted: true}]
    expect:
      rows:
        - {reference_date: 2021-03-27, universe_date: 2021-03-25}
        - {reference_date: 2021-04-27, universe_date: 2021-04-27}

  - name: rebalances_lie_within_the_prices
    description: R is on or after the first price and T by the last. The next is the pro-forma.
    model: rebalances
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: ref('stg_overrides'), rows: []}
      - {input: ref('stg_holdings'), rows: []}
      - input: ref('monthly_dates')
        rows:
          - {family: sp500, calendar: sifma, scheduled_date: 2016-06-30, rebalance_date: 2016-06-30,
             reference_date: 2016-06-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-07-29, rebalance_date: 2016-07-29,
             reference_date: 2016-07-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-08-31, rebalance_date: 2016-08-31,
             reference_date: 2016-08-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-09-30, rebalance_date: 2016-09-30,
             reference_date: 2016-09-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-10-31, rebalance_date: 2016-10-31,
             reference_date: 2016-10-26}
      - input: ref('build_span')
        rows:
          - {first_date: 2016-07-26, last_date: 2016-08-31}
      - input: ref('valuation_days')
        rows:
          - {calendar: sifma, valuation_date: 2016-08-31, is_latest: true}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2016-08-31}
      - input: ref('dated_rules')
    expect:
      rows:
        - {rebalance_date: 2016-07-29, is_proforma: false, as_of_date: 2016-07-26}
        - {rebalance_date: 2016-08-31, is_proforma: false, as_of_date: 2016-08-26}
        - {rebalance_date: 2016-09-30, is_proforma: true, as_of_date: 2016-08-31}

  - name: a_day_short_at_each_end
    description: Only the pro-forma is left, and it is locked.
    model: rebalances
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: ref('stg_overrides'), rows: []}
      - {input: ref('stg_holdings'), rows: []}
      - input: ref('monthly_dates')
        rows:
          - {family: sp500, calendar: sifma, scheduled_date: 2016-06-30, rebalance_date: 2016-06-30,
             reference_date: 2016-06-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-07-29, rebalance_date: 2016-07-29,
             reference_date: 2016-07-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-08-31, rebalance_date: 2016-08-31,
             reference_date: 2016-08-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-09-30, rebalance_date: 2016-09-30,
             reference_date: 2016-09-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-10-31, rebalance_date: 2016-10-31,
             reference_date: 2016-10-26}
      - input: ref('build_span')
        rows:
          - {first_date: 2016-07-27, last_date: 2016-08-30}
      - input: ref('valuation_days')
        rows:
          - {calendar: sifma, valuation_date: 2016-08-30, is_latest: true}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2016-08-30}
      - input: ref('dated_rules')
    expect:
      rows:
        - {rebalance_date: 2016-08-31, is_proforma: true, is_locked: true}

  - name: real_estate_is_a_sector_from_august_2016
    description: Before then it counts as Financials.
    model: rebalances
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: ref('stg_overrides'), rows: []}
      - {input: ref('stg_holdings'), rows: []}
      - input: ref('monthly_dates')
        rows:
          - {family: sp500, calendar: sifma, scheduled_date: 2016-06-30, rebalance_date: 2016-06-30,
             reference_date: 2016-06-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-07-29, rebalance_date: 2016-07-29,
             reference_date: 2016-07-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-08-31, rebalance_date: 2016-08-31,
             reference_date: 2016-08-26}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-09-30, rebalance_date: 2016-09-30,
             reference_date: 2016-09-27}
          - {family: sp500, calendar: sifma, scheduled_date: 2016-10-31, rebalance_date: 2016-10-31,
             reference_date: 2016-10-26}
      - input: ref('build_span')
        rows:
          - {first_date: 2016-07-01, last_date: 2016-08-30}
      - input: ref('valuation_days')
        rows:
          - {calendar: sifma, valuation_date: 2016-08-30, is_latest: true}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2016-08-30}
      - input: ref('dated_rules')
    expect:
      rows:
        - {rebalance_date: 2016-07-29, is_real_estate_financials: true}
        - {rebalance_date: 2016-08-31, is_real_estate_financials: false}

  - name: a_closed_month_end_is_not_valued
    description: By default.
    model: valuation_days
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: "source('bondindex_closed', 'valuation_days')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2024-08-30}
          - {calendar: sifma, calendar_date: 2024-09-03}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-08-01, last_date: 2024-09-03}
    expect:
      rows:
        - {valuation_date: 2024-08-30}
        - {valuation_date: 2024-09-03}

  - name: a_closed_month_end_can_be_valued
    description: With the setting.
    model: valuation_days
    overrides: {vars: {value_month_ends: true}}
    given:
      - {input: "source('bondindex_closed', 'night')", rows: []}
      - {input: "source('bondindex_closed', 'valuation_days')", rows: []}
      - input: ref('business_days')
        rows:
          - {calendar: sifma, calendar_date: 2024-08-30}
          - {calendar: sifma, calendar_date: 2024-09-03}
      - input: ref('build_span')
        rows:
          - {first_date: 2024-08-01, last_date: 2024-09-03}
    expect:
      rows:
        - {valuation_date: 2024-08-30}
        - {valuation_date: 2024-08-31}
        - {valuation_date: 2024-09-03}
