sources:
  - name: bondindex_vendor
    description: >-
      Your files or tables, typed but with their codes as the vendor spells them. The vendor_files model loads
      them. docs/your-data.md says which columns are required, and what a blank is taken to mean.
    tables:
      - name: issuers
        description: Issuing entities, with parent, countries and sector, from each date.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("issuer_id") }}'}
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - {name: issuer_name, data_type: varchar, description: The issuer's name.}
          - name: parent_id
            data_type: varchar
            description: The issuer's parent, which is followed to the top. Blank means that it has none.
          - {name: country_of_incorporation, data_type: varchar, description: '{{ doc("country_of_incorporation") }}'}
          - {name: country_of_risk, data_type: varchar, description: '{{ doc("country_of_risk") }}'}
          - {name: issuer_type, data_type: varchar, description: '{{ doc("issuer_type") }}'}
          - {name: is_spv, data_type: boolean, description: '{{ doc("is_spv") }}'}
          - {name: gics_sector, data_type: varchar, description: '{{ doc("gics_sector") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: bonds
        description: Bond terms.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: issuer_id, data_type: varchar, description: '{{ doc("issuer_id") }}'}
          - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
          - {name: coupon_rate, data_type: double, description: '{{ doc("coupon_rate") }}'}
          - {name: dated_date, data_type: date, description: '{{ doc("dated_date") }}'}
          - {name: maturity_date, data_type: date, description: '{{ doc("maturity_date") }}'}
          - {name: issue_date, data_type: date, description: '{{ doc("issue_date") }}'}
          - {name: first_coupon_date, data_type: date, description: '{{ doc("first_coupon_date") }}'}
          - {name: coupon_frequency, data_type: varchar, description: '{{ doc("coupon_frequency") }}'}
          - {name: day_count, data_type: varchar, description: '{{ doc("day_count") }}'}
          - {name: coupon_type, data_type: varchar, description: '{{ doc("coupon_type") }}'}
          - {name: float_date, data_type: date, description: '{{ doc("float_date") }}'}
          - {name: first_call_date, data_type: date, description: '{{ doc("first_call_date") }}'}
          - {name: first_call_price, data_type: double, description: '{{ doc("first_call_price") }}'}
          - {name: registration, data_type: varchar, description: '{{ doc("registration") }}'}
          - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
          - {name: seniority, data_type: varchar, description: '{{ doc("seniority") }}'}
          - {name: features, data_type: varchar, description: '{{ doc("features") }}'}
          - {name: tap_of, data_type: varchar, description: '{{ doc("tap_of") }}'}
          - {name: funge_date, data_type: date, description: '{{ doc("funge_date") }}'}
          - {name: description, data_type: varchar, description: '{{ doc("description") }}'}
          - {name: isin, data_type: varchar, description: '{{ doc("isin") }}'}
          - {name: cusip, data_type: varchar, description: '{{ doc("cusip") }}'}
          - {name: last_coupon_date, data_type: date, description: '{{ doc("last_coupon_date") }}'}
          - {name: float_frequency, data_type: varchar, description: '{{ doc("float_frequency") }}'}
          - {name: float_day_count, data_type: varchar, description: '{{ doc("float_day_count") }}'}
          - {name: terms_date, data_type: date, description: '{{ doc("terms_date") }}'}
          - {name: float_margin_bp, data_type: double, description: '{{ doc("float_margin_bp") }}'}
          - {name: min_piece, data_type: double, description: "The smallest position, in par."}
          - {name: increment, data_type: double, description: "The step above that, in par."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: amounts
        description: Amounts outstanding, from each date.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - name: amount_outstanding
            data_type: double
            description: The face amount outstanding, in units of the bond's currency.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: ratings
        description: Bonds' agency ratings, from each date.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: agency, data_type: varchar, description: '{{ doc("agency") }}'}
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - {name: rating, data_type: varchar, description: '{{ doc("rating") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: prices
        config:
          loaded_at_query: "{{ bond_indices.last_day_given('price_date') }}"
          # A long weekend is three days, and Easter four.
          freshness: &freshness {warn_after: {count: 4, period: day}, error_after: {count: 7, period: day}}
        description: Prices, which are clean unless they say otherwise.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: price_date, data_type: date, description: '{{ doc("price_date") }}'}
          - {name: price, data_type: double, description: '{{ doc("bid_price") }}'}
          - {name: ask_price, data_type: double, description: '{{ doc("ask_price") }}'}
          - {name: is_external, data_type: boolean, description: '{{ doc("is_external") }}'}
          - {name: accrued, data_type: double, description: '{{ doc("vendor_accrued") }}'}
          - {name: is_dirty, data_type: boolean, description: Whether the price and the ask include accrued interest.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: issuer_ratings
        description: Issuers' agency ratings, for bonds that have none of their own.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("issuer_id") }}'}
          - {name: agency, data_type: varchar, description: '{{ doc("agency") }}'}
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - {name: rating, data_type: varchar, description: '{{ doc("rating") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: issuer_sectors
        description: Sectors for issuers whose own rows have none.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("issuer_id") }}'}
          - {name: gics_sector, data_type: varchar, description: '{{ doc("gics_sector") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: yield_curves
        description: Government par yields, by currency, day and tenor.
        columns:
          - {name: curve_date, data_type: date, description: The day of the curve.}
          - {name: currency, data_type: varchar, description: '{{ doc("currency_code") }}'}
          - {name: tenor_years, data_type: double, description: "The term of this point on the curve, in years."}
          - {name: par_yield_pct, data_type: double, description: "The government par yield at that term, in percent."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: call_schedules
        description: Call prices, from each date.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - name: call_date
            data_type: date
            description: The day from which the bond is callable at this price, until its next row.
          - {name: call_price, data_type: double, description: The call price per 100.}
          - name: call_style
            data_type: varchar
            description: any_day, the default, or on_the_day for a call that is possible on call_date alone.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: coupon_rates
        description: Coupon steps and floating-rate fixings.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - {name: coupon_rate, data_type: double, description: "The annual coupon from that day, in percent."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: events
        description: Calls, puts, tenders, sinks, defaults and cures.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: event_date, data_type: date, description: The day on which the event takes effect.}
          - name: event_type
            data_type: varchar
            description: >-
              The kind of event: call, put, tender, sink, default or cure.
          - name: price
            data_type: double
            description: The price per 100 at which the bond is redeemed. Blank means 100.
          - name: fraction
            data_type: double
            description: >-
              The share of the amount then outstanding that is redeemed. Blank means the fall in amounts, or else all.
              A sink with neither repays nothing.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: analytics
        description: The vendor's yields, spreads, durations, volumes and scores.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - name: as_of_date
            data_type: date
            description: The day of the figures. A bond's latest row counts, whole.
          - {name: yield_pct, data_type: double, description: "The vendor's yield, in percent."}
          - {name: oas_bp, data_type: double, description: "The vendor's option-adjusted spread, in basis points."}
          - {name: effective_duration, data_type: double, description: "The vendor's effective duration, in years."}
          - name: volume_1m
            data_type: double
            description: The trading volume over one month, by which Dow Jones ranks bonds.
          - name: volume_3m
            data_type: double
            description: The trading volume over three months, by which Dow Jones ranks bonds.
          - {name: value_score, data_type: double, description: '{{ doc("value_score") }}'}
          - {name: quality_score, data_type: double, description: '{{ doc("quality_score") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: fx_rates
        config:
          loaded_at_query: "{{ bond_indices.last_day_given('rate_date') }}"
          freshness: *freshness
        description: Spot and one-month forward rates, in dollars for a unit.
        columns:
          - {name: rate_date, data_type: date, description: The day of the exchange rate.}
          - {name: currency, data_type: varchar, description: '{{ doc("currency_code") }}'}
          - {name: usd_per_unit, data_type: double, description: '{{ doc("usd_per_unit") }}'}
          - {name: forward_1m, data_type: double, description: '{{ doc("forward_1m") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: equity_members
        description: Membership of the equity indices, and of the user's own lists.
        columns:
          - name: equity_index
            data_type: varchar
            description: >-
              The list: sp500, aristocrats, catholic, or a name of your own.
          - {name: issuer_id, data_type: varchar, description: '{{ doc("company_id") }}'}
          - {name: start_date, data_type: date, description: The company's first day on the list.}
          - name: end_date
            data_type: date
            description: The company's last day on the list. Blank means that it is still on it.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: market_caps
        description: Parents' equity market values.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("company_id") }}'}
          - {name: as_of_date, data_type: date, description: The day of the valuation.}
          - {name: market_cap, data_type: double, description: The market value of the company's equity.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: withholding_rates
        description: Withholding tax on interest, by country.
        columns:
          - name: country
            data_type: varchar
            description: The country of incorporation whose issuers withhold the tax.
          - {name: effective_date, data_type: date, description: '{{ doc("effective_date") }}'}
          - {name: rate, data_type: double, description: "The share of interest that is withheld: 0.15 is 15%."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: fundamentals
        description: Company reports, for the open quality score.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("company_id") }}'}
          - {name: period_end, data_type: date, description: The last day of the period that the company reports on.}
          - name: filing_date
            data_type: date
            description: The day on which the report became public. Blank means fundamentals_lag_days after period_end.
          - {name: revenue, data_type: double, description: The company's revenue in the period.}
          - {name: operating_income, data_type: double, description: The company's operating income in the period.}
          - name: operating_cash_flow
            data_type: double
            description: The company's cash flow from operations in the period.
          - {name: total_assets, data_type: double, description: The company's total assets at the end of the period.}
          - name: total_liabilities
            data_type: double
            description: The company's total liabilities at the end of the period.
          - name: net_debt_to_ebitda
            data_type: double
            description: Net debt as a multiple of earnings before interest, tax, depreciation and amortisation.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: legacy_returns
        description: Monthly returns behind S&P International's early history.
        columns:
          - {name: month_end, data_type: date, description: The last day of the month.}
          - {name: currency, data_type: varchar, description: '{{ doc("currency_code") }}'}
          - name: total_return
            data_type: double
            description: The month's total return on that currency's bonds, as a fraction.
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: official_levels
        description: Providers' levels, for reconciliation.
        columns:
          - {name: index_id, data_type: varchar, description: '{{ doc("index_id") }}'}
          - {name: level_date, data_type: date, description: '{{ doc("level_date") }}'}
          - {name: level, data_type: double, description: The provider's official total return level.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: accepted_warnings
        description: Warnings that someone has looked into and accepted.
        columns:
          - {name: check_name, data_type: varchar, description: The kind of warning.}
          - {name: row_key, data_type: varchar, description: "Its key, as in fct_data_issues."}
          - {name: warning_date, data_type: date, description: Its day. Blank accepts it on any day.}
          - {name: reason, data_type: varchar, description: Why it is no fault. This is published.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: overrides
        description: The index committee's decisions.
        columns:
          - name: action
            data_type: varchar
            description: >-
              The decision: add, exclude, set_price, remove, postpone or close.
          - {name: effective_date, data_type: date, description: The first day on which the decision applies.}
          - {name: reason, data_type: varchar, description: "The committee's reason, which the marts repeat."}
          - {name: end_date, data_type: date, description: "The last day on which the decision applies, if it has one."}
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: index_id, data_type: varchar, description: '{{ doc("index_id") }}'}
          - {name: family, data_type: varchar, description: '{{ doc("family") }}'}
          - {name: price, data_type: double, description: "The clean price per 100, for set_price and remove."}
          - {name: new_date, data_type: date, description: The day to which a rebalance is postponed.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: index_rules
        description: The conditions of the user's own indices.
        columns:
          - {name: index_id, data_type: varchar, description: '{{ doc("index_id") }}'}
          - {name: rule, data_type: varchar, description: Its name in fct_eligibility.}
          - {name: condition, data_type: varchar, description: A SQL expression over the fields.}
          - {name: description, data_type: varchar, description: The rule in words.}
          - {name: effective_date, data_type: date, description: "The day from which the index's rows of this date hold."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: index_caps
        description: The caps of the user's own indices.
        columns:
          - {name: index_id, data_type: varchar, description: '{{ doc("index_id") }}'}
          - {name: group_by, data_type: varchar, description: "issuer, sector, country, currency or any other field."}
          - {name: group_name, data_type: varchar, description: The one group that is capped. Blank means each.}
          - {name: cap, data_type: double, description: "The largest weight, as a fraction."}
          - {name: effective_date, data_type: date, description: "The day from which the index's rows of this date hold."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: index_blends
        description: The components of the user's blends.
        columns:
          - {name: index_id, data_type: varchar, description: '{{ doc("index_id") }}'}
          - {name: component_id, data_type: varchar, description: An index that the blend holds.}
          - {name: weight, data_type: double, description: "Its share, as a fraction."}
          - {name: effective_date, data_type: date, description: "The day from which the index's rows of this date hold."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: issuer_attributes
        description: The user's own facts about issuers.
        columns:
          - {name: issuer_id, data_type: varchar, description: '{{ doc("issuer_id") }}'}
          - {name: effective_date, data_type: date, description: The day from which the row holds. Blank means always.}
          - {name: attributes, data_type: varchar, description: "All the other columns of the file, as a JSON object of texts."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: bond_attributes
        description: The user's own facts about bonds.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: effective_date, data_type: date, description: The day from which the row holds. Blank means always.}
          - {name: attributes, data_type: varchar, description: "All the other columns of the file, as a JSON object of texts."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: index_definitions
        description: The user's own indices, in the catalog's columns.
        columns:
          - {name: index_id, data_type: varchar, description: '{{ doc("defined_index_id") }}'}
          - {name: index_name, data_type: varchar, description: '{{ doc("index_name") }}'}
          - {name: ticker, data_type: varchar, description: '{{ doc("ticker") }}'}
          - {name: screen, data_type: varchar, description: '{{ doc("screen") }}'}
          - {name: underlying_id, data_type: varchar, description: '{{ doc("underlying_id") }}'}
          - {name: currency, data_type: varchar, description: '{{ doc("index_currency") }}'}
          - {name: return_type, data_type: varchar, description: '{{ doc("return_type") }}'}
          - {name: base_date, data_type: date, description: '{{ doc("base_date") }}'}
          - {name: base_value, data_type: double, description: '{{ doc("base_value") }}'}
          - {name: launch_date, data_type: date, description: '{{ doc("launch_date") }}'}
          - {name: best_rating, data_type: varchar, description: '{{ doc("best_rating") }}'}
          - {name: worst_rating, data_type: varchar, description: '{{ doc("worst_rating") }}'}
          - {name: maturity_above_years, data_type: double, description: '{{ doc("maturity_above_years") }}'}
          - {name: maturity_up_to_years, data_type: double, description: '{{ doc("maturity_up_to_years") }}'}
          - {name: min_amount, data_type: double, description: '{{ doc("min_amount") }}'}
          - {name: min_oas_bp, data_type: double, description: '{{ doc("min_oas_bp") }}'}
          - {name: domicile, data_type: varchar, description: '{{ doc("domicile") }}'}
          - {name: sectors, data_type: varchar, description: '{{ doc("sectors") }}'}
          - {name: excluded_sectors, data_type: varchar, description: '{{ doc("excluded_sectors") }}'}
          - {name: equity_index, data_type: varchar, description: '{{ doc("equity_index") }}'}
          - name: excluded_equity_index
            data_type: varchar
            description: The list in equity_members that the issuer's top parent must not be on.
          - {name: selection, data_type: varchar, description: '{{ doc("selection") }}'}
          - {name: max_bonds, data_type: double, description: '{{ doc("max_bonds") }}'}
          - {name: weighting, data_type: varchar, description: '{{ doc("weighting") }}'}
          - {name: issuer_cap, data_type: double, description: '{{ doc("issuer_cap") }}'}
          - {name: currency_cap, data_type: double, description: '{{ doc("currency_cap") }}'}
          - {name: benchmark_id, data_type: varchar, description: The index to compare this one with.}
          - {name: family, data_type: varchar, description: The family whose dates and price side the screen any takes.}
          - {name: rating_method, data_type: varchar, description: "lowest, highest, middle or average."}
          - {name: rating_agencies, data_type: varchar, description: "The agencies that count, joined by |."}
          - {name: tilt, data_type: varchar, description: An expression that multiplies each member's weight.}
          - {name: rebalance_months, data_type: varchar, description: "The months in which it rebalances, joined by |."}
          - {name: settlement_days, data_type: double, description: "The calendar days from a day to its settlement."}
          - {name: month_end_accrual, data_type: boolean, description: "Whether a month's last business day counts as its last."}
          - {name: reference_days, data_type: double, description: "The business days from the reference date to the rebalance."}
          - {name: entry_side, data_type: varchar, description: "With ask, a new member is bought at the ask."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: holdings
        description: Portfolios' lists of bonds and par amounts.
        columns:
          - {name: index_id, data_type: varchar, description: The portfolio that the list belongs to.}
          - name: as_of_date
            data_type: date
            description: The day of the list. The rows of one portfolio and day are the whole portfolio.
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: par_amount, data_type: double, description: "The face amount held, in the bond's currency."}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: origin
        description: One row, which says whether the data is invented.
        columns:
          - {name: is_invented, data_type: boolean, description: Whether the data's mapping says that it is invented.}
      - name: accounts
        description: For each table and file, the rows found in it, and those that the reader did not pass on.
        columns:
          - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
          - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
          - {name: found_count, data_type: bigint, description: The rows found in the file. Null if it was not read.}
          - {name: filtered_count, data_type: bigint, description: '{{ doc("filtered_count") }}'}
          - {name: settled_count, data_type: bigint, description: '{{ doc("settled_count") }}'}
          - {name: skipped_count, data_type: bigint, description: '{{ doc("skipped_count") }}'}
          - {name: error_count, data_type: bigint, description: The rows that could not be read.}
          - name: joined_count
            data_type: bigint
            description: The rows of a joined file that lent their cells to the rows of another.
          - {name: archived_count, data_type: bigint, description: The rows that the archive had already.}
      - name: withdrawals
        description: Rows that are to be taken out of the archive.
        columns:
          - {name: table_name, data_type: varchar, description: The vendor table that has the row.}
          - {name: row_key, data_type: varchar, description: "The values of its key, with spaces between them."}
          - {name: reason, data_type: varchar, description: A note for whoever reads the file.}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: labels
        description: For each table and file, the file's own name for each column that a mapping renames.
        columns:
          - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
          - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
          - {name: column_name, data_type: varchar, description: Our name for the column.}
          - {name: label, data_type: varchar, description: The file's own name for the column.}
