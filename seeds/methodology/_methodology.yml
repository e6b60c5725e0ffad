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
    columns:
      - {name: cell, description: "The maturity cell, named for its term in years."}
      - {name: enters_from_months, description: A bond may enter the cell with at least this many months to maturity.}
      - name: enters_below_months
        description: A bond may enter the cell with fewer than this many months to maturity. Blank means no limit.
      - name: stays_from_months
        description: A member may stay if it will have at least this many months to maturity at the next rebalance.
  - name: excluded_features
    description: The features that each screen excludes, and from when.
    config:
      column_types:
        screens: varchar
        features: varchar
        effective_date: date
        is_nt_equity_like: boolean
    columns:
      - {name: screens, description: "The screens that the row applies to, joined by |."}
      - {name: features, description: "The features that those screens exclude, joined by |."}
      - {name: effective_date, description: The exclusion applies to rebalances scheduled on or after this day.}
      - name: is_nt_equity_like
        description: Whether the row applies only while the setting nt_exclude_equity_like is true.
  - name: families
    description: >-
      Each family's calendar, the table it cannot do without, and how far a rebalance may be postponed; and the weight day
      and price side that it lends to the screen any.
    config:
      column_types:
        family: varchar
        family_name: varchar
        calendar: varchar
        required_table: varchar
        max_postponement_days: integer
        family_number: integer
        weights_set_on: varchar
        price_side: varchar
  - name: index_catalog
    description: |
      One row for each index: its screen, filters, selection, weighting, return type, currency and base. A blank filter
      passes every bond. In words, the indices are these:

      {{ doc("index_rules") }}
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
      - {name: index_id, description: '{{ doc("defined_index_id") }}'}
      - {name: index_name, description: '{{ doc("index_name") }}'}
      - {name: ticker, description: '{{ doc("ticker") }}'}
      - {name: screen, description: '{{ doc("screen") }}'}
      - {name: underlying_id, description: '{{ doc("underlying_id") }}'}
      - {name: currency, description: '{{ doc("index_currency") }}'}
      - {name: return_type, description: '{{ doc("return_type") }}'}
      - {name: base_date, description: '{{ doc("base_date") }}'}
      - {name: base_value, description: '{{ doc("base_value") }}'}
      - {name: launch_date, description: '{{ doc("launch_date") }}'}
      - {name: best_rating, description: '{{ doc("best_rating") }}'}
      - {name: worst_rating, description: '{{ doc("worst_rating") }}'}
      - {name: maturity_above_years, description: '{{ doc("maturity_above_years") }}'}
      - {name: maturity_up_to_years, description: '{{ doc("maturity_up_to_years") }}'}
      - {name: min_amount, description: '{{ doc("min_amount") }}'}
      - {name: min_oas_bp, description: '{{ doc("min_oas_bp") }}'}
      - {name: domicile, description: '{{ doc("domicile") }}'}
      - {name: sectors, description: '{{ doc("sectors") }}'}
      - {name: excluded_sectors, description: '{{ doc("excluded_sectors") }}'}
      - {name: equity_index, description: '{{ doc("equity_index") }}'}
      - {name: selection, description: '{{ doc("selection") }}'}
      - {name: max_bonds, description: '{{ doc("max_bonds") }}'}
      - {name: weighting, description: '{{ doc("weighting") }}'}
      - {name: issuer_cap, description: '{{ doc("issuer_cap") }}'}
      - {name: currency_cap, description: '{{ doc("currency_cap") }}'}
  - name: international_countries
    description: The countries of risk that S&P International accepts.
    config:
      column_types:
        country: varchar
    columns:
      - {name: country, description: The two-letter ISO code of the country.}
  - name: international_currencies
    description: S&P International's currencies, with minimum sizes, markets and weights in the legacy blend.
    config:
      column_types:
        currency: varchar
        min_amount: double
        is_domestic_market: boolean
        legacy_weight: double
    columns:
      - {name: currency, description: '{{ doc("currency_code") }}'}
      - {name: min_amount, description: "The least amount outstanding, in that currency."}
      - name: is_domestic_market
        description: Whether bonds in the currency must be domestic issues. If not, they must be eurobonds or global.
      - name: legacy_weight
        description: The currency's weight in the fixed blend that makes the index's early history.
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
    description: One row for each screen, with its family, the day that sets its weights, and its limits.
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
        rating_method: varchar
        rating_agencies: varchar
    columns:
      - {name: screen, description: '{{ doc("screen") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: own_selection, description: "The selection that every index on this screen uses, if the screen has one."}
      - {name: weights_set_on, description: "The day whose prices set the weights: reference_date or rebalance_date."}
      - {name: min_amount, description: "The least amount outstanding of an investment grade bond, in dollars."}
      - {name: min_amount_high_yield, description: "The least amount outstanding of a high yield bond, in dollars."}
      - name: min_maturity_months
        description: The least time to maturity, in months. dim_screen_rules says how each screen counts it.
      - name: max_maturity_months
        description: A bond must have fewer months than this to maturity. Blank means no limit.
      - name: description
        description: The screen's bonds in a phrase, with which the rules of each of its indices begin.
      - {name: rating_method, description: "How it combines ratings, for an index that names no method of its own."}
      - {name: rating_agencies, description: "The agencies that it counts, joined by |."}
  - name: sector_buckets
    description: The sectors of Dow Jones and of Quality Value, as groups of GICS sectors. The grouping is ours.
    config:
      column_types: {selection: varchar, sector: varchar, gics_sectors: varchar, places: integer, keeps_lowest_alphas: boolean}
    columns:
      - {name: selection, description: '{{ doc("selection") }}'}
      - {name: sector, description: The bucket's name in that methodology.}
      - {name: gics_sectors, description: "Its GICS sectors, joined by |."}
      - {name: places, description: '{{ doc("places") }}'}
      - {name: keeps_lowest_alphas, description: Whether Quality Value spares it the cut of the lowest fifth.}
  - name: selection_limits
    description: The numbers in the selection steps.
    config:
      column_types:
        limit_name: varchar
        limit_value: double
