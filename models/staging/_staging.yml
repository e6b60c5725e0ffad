models:
  - name: bond_terms
    config: {meta: {open_rows: terms_key}}
    description: >-
      One row for each version of a bond's terms, with the stretch in which it holds. The last four dates follow from
      all the versions, and are the same in each.
    columns:
      - name: min_piece
        description: The smallest position, in par.
      - name: increment
        description: The step above that, in par.
      - {name: terms_key, description: "A number for the version, in the order of bond_id and terms_date."}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: bond_id, description: '{{ doc("bond_id") }}'}
      - {name: terms_date, description: '{{ doc("terms_date") }}'}
      - {name: from_date, description: '{{ doc("from_date") }}'}
      - {name: until_date, description: '{{ doc("until_date") }}'}
      - {name: is_latest, description: Whether this is the bond's last version.}
      - {name: first_issue_date, description: The first day on which the terms then in force had the bond issued.}
      - name: due_date
        description: The first day on which the terms then in force have the bond matured. Null if there is none.
      - {name: funge_date, description: '{{ doc("funge_date") }}'}
      - {name: successor_issue_date, description: '{{ doc("successor_issue_date") }}'}
  - name: business_days
    description: >-
      One row for each calendar and open day, after the committee's closures, numbered so that days can be counted back.
  - name: code_spellings
    description: One row for each spelling of each code, folded for matching.
  - name: scheduled_days
    description: One row for each calendar and open day, by rule and the seed of exceptions, to the year 2200.
  - name: given_settings
    description: One row for each dbt variable, with the value that this build was given and the values it may take.
  - name: previous_publication
    description: |
      Copies the last publication's history into the previous source. One row: this build's versions.

      Later models compare it with this build, to find what would be restated or dropped.
  - name: settings
    description: >-
      One row for each dbt variable, with the value in force. The output folder keeps its safety settings, and starts
      to close days once a build adds some.
  - name: stg_accepted_warnings
    description: Warnings that someone has looked into and accepted, each with a reason.
  - name: stg_amounts
    description: >-
      Amounts outstanding, from each date. One row for each key, with codes made standard and defaults filled in.
  - name: stg_analytics
    description: >-
      The vendor's yields, spreads, durations, volumes and scores. One row for each key, with codes made standard and
      defaults filled in.
  - name: stg_bonds
    description: >-
      Bond terms. One row for each bond and change in them, with codes made standard and defaults filled in.
    columns:
      - name: min_piece
        description: The smallest position, in par.
      - name: increment
        description: The step above that, in par.
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: bond_id, description: '{{ doc("bond_id") }}'}
      - {name: issuer_id, description: '{{ doc("issuer_id") }}'}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: coupon_rate, description: '{{ doc("coupon_rate") }}'}
      - {name: dated_date, description: '{{ doc("dated_date") }}'}
      - {name: maturity_date, description: '{{ doc("maturity_date") }}'}
      - {name: issue_date, description: '{{ doc("issue_date") }}'}
      - {name: first_coupon_date, description: '{{ doc("first_coupon_date") }}'}
      - {name: coupon_frequency, description: '{{ doc("coupon_frequency") }}'}
      - {name: day_count, description: '{{ doc("day_count") }}'}
      - {name: coupon_type, description: '{{ doc("coupon_type") }}'}
      - {name: float_date, description: '{{ doc("float_date") }}'}
      - {name: first_call_date, description: '{{ doc("first_call_date") }}'}
      - {name: first_call_price, description: '{{ doc("first_call_price") }}'}
      - {name: registration, description: '{{ doc("registration") }}'}
      - {name: market, description: '{{ doc("market") }}'}
      - {name: seniority, description: '{{ doc("seniority") }}'}
      - {name: features, description: '{{ doc("features") }}'}
      - {name: tap_of, description: '{{ doc("tap_of") }}'}
      - {name: funge_date, description: '{{ doc("funge_date") }}'}
      - {name: description, description: '{{ doc("description") }}'}
      - {name: isin, description: '{{ doc("isin") }}'}
      - {name: cusip, description: '{{ doc("cusip") }}'}
      - {name: last_coupon_date, description: '{{ doc("last_coupon_date") }}'}
      - {name: float_frequency, description: '{{ doc("float_frequency") }}'}
      - {name: float_day_count, description: '{{ doc("float_day_count") }}'}
      - {name: float_margin_bp, description: '{{ doc("float_margin_bp") }}'}
      - {name: terms_date, description: '{{ doc("terms_date") }}'}
      - {name: bond_status, description: "defaulted or funged, where the vendor's coupon type says so."}
      - {name: source_file, description: The first file that has the row.}
      - {name: is_priced_at_mid, description: '{{ doc("is_priced_at_mid") }}'}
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
    description: Prices, as the vendor gave them. Exact repeats are still there.
    columns:
      - {name: bond_id, description: '{{ doc("bond_id") }}'}
      - {name: price_date, description: '{{ doc("price_date") }}'}
      - {name: price, description: '{{ doc("bid_price") }}'}
      - {name: ask_price, description: '{{ doc("ask_price") }}'}
      - {name: is_external, description: '{{ doc("is_external") }}'}
      - {name: accrued, description: '{{ doc("vendor_accrued") }}'}
      - {name: is_dirty, description: 'True where the price and the ask include accrued interest, and else null.'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
  - name: stg_ratings
    description: >-
      Bonds' agency ratings, from each date. One row for each key, with codes made standard and defaults filled in.
  - name: stg_withholding_rates
    description: >-
      Withholding tax on interest, by country. One row for each key, with codes made standard and defaults filled in.
  - name: vendor_files
    description: |
      Reads the data folder into the vendor source. One row for each finding about a file.

      Each file is found, opened, given our columns and typed. With closed days, its new rows are then merged with the
      archive's, and the closed results of the last two months or so are copied from the published file.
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
  - name: stg_index_rules
    description: The conditions of the user's own indices, one row for each index and rule.
  - name: stg_index_caps
    description: The caps of the user's own indices, one row for each index and group or kind of group.
  - name: stg_index_blends
    description: The components of the user's blends, each with its share.
  - name: stg_issuer_attributes
    description: The user's own facts about issuers, as one JSON object for each issuer and date.
  - name: stg_bond_attributes
    description: The user's own facts about bonds, as one JSON object for each bond and date.
  - name: index_parts
    description: >-
      One row for each index and each index whose holdings it rests on: itself, its underlying, and a blend's components
      at any depth. Every row has the index's family, and whether the variable `indices` wants the index built.
