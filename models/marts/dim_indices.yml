models:
  - name: dim_indices
    config: {meta: {grain: [index_id], open_rows: all}}
    description: One row for each index, built or skipped, with its rules.
    columns:
      - name: index_id
        data_type: varchar
        description: The index's short name, used in every other mart.
      - name: index_name
        data_type: varchar
        description: The full name.
      - name: family
        data_type: varchar
        description: '{{ doc("family") }}'
      - name: family_name
        data_type: varchar
        description: The family in words.
      - name: ticker
        data_type: varchar
        description: The provider's ticker, where there is one.
      - name: currency
        data_type: varchar
        description: The currency of the levels.
      - name: return_type
        data_type: varchar
        description: total, net, domestic_currency or hedged.
      - name: underlying_id
        data_type: varchar
        description: The index whose holdings this one shares.
      - name: base_date
        data_type: date
        description: The day on which the level is base_value, if the series covers it.
      - name: base_value
        data_type: double
        description: The level on the base date, or else on the first day.
      - name: launch_date
        data_type: date
        description: Levels before this day are back-tested. Null where no date is published.
      - name: rules
        data_type: varchar
        description: The index's rules in a sentence.
      - name: screen
        data_type: varchar
        description: The screen that its bonds must pass.
      - name: screen_min_amount
        data_type: double
        description: The screen's least amount for an investment grade bond. Null where it depends on the currency.
      - name: screen_min_amount_high_yield
        data_type: double
        description: The screen's least amount for a high yield bond.
      - name: screen_min_maturity_months
        data_type: integer
        description: The screen's least time to maturity.
      - name: screen_max_maturity_months
        data_type: integer
        description: The time to maturity that the screen stops short of.
      - name: screen_excluded_features
        data_type: varchar
        description: The features that the screen excludes today, joined by |.
      - name: best_rating
        data_type: varchar
        description: The highest composite rating held. Null for no limit, as in the other filters.
      - name: worst_rating
        data_type: varchar
        description: The lowest composite rating held.
      - name: maturity_above_years
        data_type: double
        description: Bonds must mature in more than this many years.
      - name: maturity_up_to_years
        data_type: double
        description: Bonds must mature in at most this many years.
      - name: min_amount
        data_type: double
        description: The index's own least amount outstanding.
      - name: min_oas_bp
        data_type: double
        description: The least option-adjusted spread, in basis points.
      - name: domicile
        data_type: varchar
        description: us or foreign, by country of incorporation.
      - name: sectors
        data_type: varchar
        description: The GICS sectors held, joined by |.
      - name: excluded_sectors
        data_type: varchar
        description: The GICS sectors left out, joined by |.
      - name: equity_index
        data_type: varchar
        description: The equity index that the issuer's parent must be in.
      - name: selection
        data_type: varchar
        description: >-
          How bonds are chosen from those that pass: all, largest_bonds, largest_issuers, dow_jones, yield_cut or
          optimiser. A portfolio has holdings, and a blend has blend.
      - name: max_bonds
        data_type: integer
        description: How many bonds a largest_ selection takes.
      - name: weighting
        data_type: varchar
        description: market_value, equal or optimised.
      - name: issuer_cap
        data_type: double
        description: The greatest weight of an issuer.
      - name: currency_cap
        data_type: double
        description: The greatest weight of a currency.
      - name: is_user_defined
        data_type: boolean
        description: Whether it comes from the data folder's index_definitions.
      - name: missing_tables
        data_type: varchar
        description: The tables for lack of which the index was skipped. Null if it was built.
      - name: benchmark_id
        data_type: varchar
        description: The index that it is compared with.
      - name: excluded_equity_index
        data_type: varchar
        description: The list that the parent must not be on.
      - name: sort_order
        data_type: integer
        description: Its place in the catalog. The user's own indices follow, by id.
      - name: end_date
        data_type: date
        description: >-
          The last day of an index that has closed days and is no longer defined.
      - name: rating_method
        data_type: varchar
        description: How the agencies' ratings are combined, which is lowest, highest, middle, average or northern_trust.
      - name: rating_agencies
        data_type: varchar
        description: The agencies that count, joined by |.
      - name: own_rating
        data_type: varchar
        description: Those two in words, if the definition sets either. Null if the index takes its screen's rating.
      - name: tilt
        data_type: varchar
        description: The expression by which each member's weight is multiplied.
      - name: rebalance_months
        data_type: integer[]
        description: The months in which the index takes bonds, from 1 to 12. Null for every month.
      - name: component_ids
        data_type: varchar[]
        description: The indices that a blend holds, largest first.
      - name: component_weights
        data_type: double[]
        description: Their shares of the blend, in the same order.
      - name: component_history
        data_type: "struct(effective_date date, component_id varchar, weight double)[]"
        description: Every row of the blend in index_blends, past and announced. An undated row has the date 1800-01-01.
      - name: settlement_days
        data_type: integer
        description: The calendar days from a day to its settlement.
      - name: month_end_accrual
        data_type: boolean
        description: Whether a month's last business day counts as its last calendar day for settlement.
      - name: reference_days
        data_type: integer
        description: The business days from the reference date to the rebalance. Null for the family's own.
      - name: entry_side
        data_type: varchar
        description: It is ask if new members are bought at the ask.
