models:
  - name: business_days
    description: >-
      One row for each calendar and open day, after the committee's closures, numbered for T-n arithmetic.
  - name: code_spellings
    description: One row for each spelling of each code, folded for matching.
  - name: scheduled_days
    description: One row for each calendar and open day, by rule and the seed of exceptions, to the year 2200.
  - name: settings
    description: One row for each dbt variable, with its value and the values it may take.
  - name: stg_amounts
    description: >-
      Amounts outstanding, from each date. One row for each key, with codes made standard and defaults filled in.
  - name: stg_analytics
    description: >-
      The vendor's yields, spreads, durations, volumes and scores. One row for each key, with codes made standard and
      defaults filled in.
  - name: stg_bonds
    description: Bond terms. One row for each key, with codes made standard and defaults filled in.
    columns:
      - name: bond_key
        description: A number for the bond, in the order of bond_id.
      - name: bond_id
        description: '{{ doc("bond_id") }}'
      - name: issuer_id
        description: The issuing entity.
      - name: currency
        description: Its ISO code.
      - name: coupon_rate
        description: In percent, before steps and fixings.
      - name: dated_date
        description: The day from which interest accrues.
      - name: maturity_date
        description: Null for a perpetual.
      - name: issue_date
        description: The day on which the issue became known.
      - name: first_coupon_date
        description: The first payment, if given.
      - name: last_coupon_date
        description: The last payment before maturity, if given.
      - name: coupon_frequency
        description: Coupons a year.
      - name: day_count
        description: The day count convention.
      - name: coupon_type
        description: fixed, zero, step, floating, fixed_to_float or pik.
      - name: float_date
        description: When a fixed-to-float bond starts to float.
      - name: float_frequency
        description: Coupons a year from then on, if given.
      - name: float_day_count
        description: The day count from then on, if given.
      - name: first_call_date
        description: The first scheduled call.
      - name: first_call_price
        description: Its price per 100.
      - name: registration
        description: public, 144a_rights, 144a, reg_s or private.
      - name: market
        description: domestic, global or eurobond.
      - name: seniority
        description: senior or subordinated.
      - name: features
        description: Tags, joined by |.
      - name: tap_of
        description: The bond that this one taps, or is exchanged into.
      - name: funge_date
        description: When it becomes that bond.
      - name: description
        description: The vendor's words for it.
      - name: isin
        description: Checked, but not used.
      - name: cusip
        description: Checked, but not used.
      - name: is_priced_at_mid
        description: Whether its currency is one of S&P International's.
      - name: source_file
        description: The first file that has the row.
  - name: stg_coupon_rates
    description: >-
      Coupon steps and floating-rate fixings. One row for each key, with codes made standard and defaults filled in.
  - name: stg_equity_members
    description: >-
      Membership of the equity indices. One row for each key, with codes made standard and defaults filled in.
  - name: stg_events
    description: >-
      Calls, puts, tenders, sinks, defaults and cures. One row for each key, with a blank fraction worked out from
      amounts.
  - name: stg_fundamentals
    description: >-
      Company reports, for the open quality score. One row for each key, with codes made standard and defaults filled
      in.
  - name: stg_fx_rates
    description: >-
      Spot and one-month forward rates, in dollars for a unit. One row for each key, with codes made standard and
      defaults filled in.
  - name: stg_index_definitions
    description: >-
      One row for each index in the catalog seed or in the user's index_definitions, with codes made standard.
  - name: stg_issuer_ratings
    description: >-
      Issuers' agency ratings, for bonds that have none of their own. One row for each key, with codes made standard
      and defaults filled in.
  - name: stg_issuer_sectors
    description: >-
      Sectors for issuers whose own rows have none. One row for each key, with codes made standard and defaults filled
      in.
  - name: stg_issuers
    description: >-
      Issuing entities, with parent, countries and sector, from each date. One row for each key, with codes made
      standard and defaults filled in.
  - name: stg_legacy_returns
    description: >-
      Monthly returns behind S&P International's early history. One row for each key, with codes made standard and
      defaults filled in.
  - name: stg_market_caps
    description: >-
      Parents' equity market values. One row for each key, with codes made standard and defaults filled in.
  - name: stg_official_levels
    description: >-
      Providers' levels, for reconciliation. One row for each key, with codes made standard and defaults filled in.
  - name: stg_overrides
    description: >-
      The index committee's decisions. One row for each key, with codes made standard and defaults filled in.
  - name: stg_prices
    description: Clean prices, as the vendor gave them. Exact repeats are still there.
  - name: stg_ratings
    description: >-
      Bonds' agency ratings, from each date. One row for each key, with codes made standard and defaults filled in.
  - name: stg_withholding_rates
    description: >-
      Withholding tax on interest, by country. One row for each key, with codes made standard and defaults filled in.
  - name: vendor_files
    description: Reads the data folder into the vendor source. One row for each finding about a file.
    columns:
      - name: severity
        description: error, which stops the build, or warning.
      - name: check_name
        description: The kind of finding.
      - name: table_name
        description: The vendor table concerned.
      - name: row_key
        description: The key of the row, or the name of the file.
      - name: message
        description: What was found, and the mend.
  - name: stg_yield_curves
    description: One row for each currency, day and tenor.
  - name: stg_call_schedules
    description: One row for each bond and day from which it has a new call price.
  - name: stg_holdings
    description: Portfolios' lists. The rows of one index and date are a whole portfolio.
