seeds:
  - name: calendar_exceptions
    description: Days on which a calendar departed from its rules.
    config:
      column_types:
        calendar: varchar
        calendar_date: date
        is_open: boolean
        occasion: varchar
  - name: dated_rules
    description: Rules that have changed, each with the date from which it applies to rebalances.
    config:
      column_types:
        family: varchar
        rule: varchar
        effective_date: date
        rule_value: integer
  - name: dow_jones_cells
    description: The maturities, in months, at which a bond enters and stays in each cell.
    config:
      column_types:
        cell: integer
        enters_from_months: integer
        enters_below_months: integer
        stays_from_months: integer
  - name: dow_jones_places
    description: The places that each sector has in a cell.
    config:
      column_types:
        dow_jones_sector: varchar
        places: integer
  - name: excluded_features
    description: The features that each screen excludes, and from when.
    config:
      column_types:
        screens: varchar
        features: varchar
        effective_date: date
        is_nt_equity_like: boolean
  - name: families
    description: Each family's calendar, the table it cannot do without, and how far a rebalance may be postponed.
    config:
      column_types:
        family: varchar
        family_name: varchar
        calendar: varchar
        required_table: varchar
        max_postponement_days: integer
  - name: index_catalog
    description: >-
      One row for each index: its screen, filters, selection, weighting, return type, currency and base.
    config:
      column_types:
        index_id: varchar
        index_name: varchar
        ticker: varchar
        screen: varchar
        underlying_id: varchar
        currency: varchar
        return_type: varchar
        base_date: date
        base_value: double
        launch_date: date
        best_rating: varchar
        worst_rating: varchar
        maturity_above_years: double
        maturity_up_to_years: double
        min_amount: double
        min_oas_bp: double
        domicile: varchar
        sectors: varchar
        excluded_sectors: varchar
        equity_index: varchar
        selection: varchar
        max_bonds: double
        weighting: varchar
        issuer_cap: double
        currency_cap: double
    columns:
      - name: index_id
        description: The index's id.
      - name: index_name
        description: Its name.
      - name: ticker
        description: The provider's.
      - name: screen
        description: The rules that its bonds must pass.
      - name: underlying_id
        description: The index whose bonds it holds, in place of a screen.
      - name: currency
        description: Of its levels.
      - name: return_type
        description: total, net, domestic_currency or hedged.
      - name: base_date
        description: When it is at base_value.
      - name: base_value
        description: Its level then.
      - name: launch_date
        description: Earlier levels are back-tested.
      - name: best_rating
        description: The highest that it holds.
      - name: worst_rating
        description: The lowest.
      - name: maturity_above_years
        description: The lower edge, which is out.
      - name: maturity_up_to_years
        description: The upper edge, which is in.
      - name: min_amount
        description: The least amount outstanding.
      - name: min_oas_bp
        description: The least spread.
      - name: domicile
        description: us or foreign.
      - name: sectors
        description: Those that it holds.
      - name: excluded_sectors
        description: Those that it does not.
      - name: equity_index
        description: The list that the parent must be in.
      - name: selection
        description: How it chooses among the bonds that pass.
      - name: max_bonds
        description: How many it chooses.
      - name: weighting
        description: market_value, equal or optimised.
      - name: issuer_cap
        description: An issuer's greatest weight.
      - name: currency_cap
        description: A currency's greatest weight.
  - name: international_countries
    description: The countries of risk that S&P International accepts.
    config:
      column_types:
        country: varchar
  - name: international_currencies
    description: S&P International's currencies, with minimum sizes, markets and weights in the legacy blend.
    config:
      column_types:
        currency: varchar
        min_amount: double
        is_domestic_market: boolean
        legacy_weight: double
  - name: rating_scale
    description: Notches from AAA to default, in both spellings.
    config:
      column_types:
        notch: tinyint
        rating: varchar
        moodys_rating: varchar
        rating_band: varchar
        is_investment_grade: boolean
  - name: rules
    description: Every rule that a bond can fail, in words.
    config:
      column_types:
        rule: varchar
        failure: varchar
        requirement: varchar
        optional_columns: varchar
  - name: screens
    description: Each screen's family, fixing day, and limits on size and maturity.
    config:
      column_types:
        screen: varchar
        family: varchar
        own_selection: varchar
        weights_set_on: varchar
        min_amount: double
        min_amount_high_yield: double
        min_maturity_months: integer
        max_maturity_months: integer
        description: varchar
  - name: sectors
    description: GICS sectors as Dow Jones and Northern Trust sectors. The mapping is ours.
    config:
      column_types:
        gics_sector: varchar
        dow_jones_sector: varchar
        nt_sector: varchar
  - name: selection_limits
    description: The numbers in the selection steps.
    config:
      column_types:
        limit_name: varchar
        limit_value: double
