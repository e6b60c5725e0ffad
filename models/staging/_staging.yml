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
