# The vendor_files model makes these tables from the columns below, and fills each that has `rows` by that query on the
# published file. Bonds are named by their ids, as every build numbers them afresh.
sources:
  - name: bondindex_closed
    description: >-
      What the last publication has closed, as far back as this build looks, and what the archive did with late rows.
      Without closed days, every table but `night` is empty.
    config: {tags: [plumbing]}
    tables:
      - name: night
        description: One row, which says where this build starts.
        columns:
          - {name: publication_number, data_type: integer, description: The number that a new publication would get.}
          - {name: has_archive, data_type: boolean, description: Whether this output folder has closed days before.}
          - {name: closed_date, data_type: date, description: "The last closed day, or the start of time."}
          - {name: listed_date, data_type: date, description: The last day whose lists stand.}
          - {name: window_date, data_type: date, description: The models' first day. Null if none is closed.}
          - {name: sealed_date, data_type: date, description: Months that start before this day are not written again.}
          - {name: is_back_test, data_type: boolean, description: Whether a new index needs all history.}
      - name: merged_tables
        description: One row for each vendor table that was merged with the archive.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_count, data_type: bigint}
          - {name: changed_count, data_type: bigint, description: "Tonight's new, changed and withdrawn rows."}
      - name: late_rows
        description: Tonight's rows of fct_late_changes.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_key, data_type: varchar}
          - {name: row_date, data_type: date}
          - {name: old_values, data_type: varchar}
          - {name: new_values, data_type: varchar}
          - {name: outcome, data_type: varchar}
          - {name: counts_from, data_type: date}
          - {name: source_file, data_type: varchar}
      - name: changed_rows
        description: The rows that count differently tonight on days that were published.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_key, data_type: varchar}
          - {name: counts_from, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: issuer_id, data_type: varchar}
          - {name: is_for_lists, data_type: boolean, description: Whether it can move a level only through a list.}
      - name: stated_amounts
        description: The latest version of every amount in the archive, at the vendor's own date.
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: effective_date, data_type: date}
          - {name: amount_outstanding, data_type: double}
      - name: ended_indices
        description: The indices that are no longer defined, each with the last day that was published of it.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: end_date, data_type: date}
          - {name: delivery, data_type: integer, description: The publication in which it ended.}
      - name: late_defaults
        description: The late ratings that start or end a D, each with the vendor's date and the day that it counts from.
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: issuer_id, data_type: varchar}
          - {name: stated_date, data_type: date}
          - {name: counts_from, data_type: date}
      - name: indices
        description: The indices that were built before, whose closed results are therefore carried.
        config:
          meta:
            rows: >-
              from (from published.main_engine.indices union all by name select null::boolean as is_taxed)
              where built_since < getvariable('publication_number')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: portfolio_id, data_type: varchar}
          - {name: family, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: return_type, data_type: varchar}
          - {name: is_taxed, data_type: boolean, description: Null in the file of an earlier release.}
          - {name: built_since, data_type: integer}
          - {name: end_date, data_type: date}
      - name: valuation_days
        description: The closed days that had levels.
        config:
          meta:
            rows: >-
              from published.main_engine.valuation_days
              where valuation_date between getvariable('window_date') and getvariable('closed_date')
        columns:
          - {name: calendar, data_type: varchar}
          - {name: valuation_date, data_type: date}
      - name: schedules
        description: >-
          Each rebalance that was published or foreseen, with the dates that can no longer move. Those are its rebalance
          date once that is closed, and the others once its reference date is closed or its list is announced.
        config:
          meta:
            rows: >-
              select
                family, last_day(scheduled_date) as month_end, period_key as closed_period_key,
                if(rebalance_date <= getvariable('listed_date'), rebalance_date, null) as rebalance_date,
                if(rebalance_date <= getvariable('listed_date'), postponement_reason, null) as postponement_reason,
                if(reference_date <= getvariable('listed_date') or not getvariable('reopens_lists') and announcement_date
                  <= (select max(last_date) from published.fct_publications), columns(
                    '^(scheduled|reference|announcement|dow_jones_announcement)_date$'), null),
                if(universe_date <= getvariable('listed_date') and is_locked, universe_date, null) as universe_date
              from published.main_engine.rebalances
              where is_first or previous_rebalance_date <= (select max(last_date) from published.fct_publications)
        columns:
          - {name: family, data_type: varchar}
          - {name: month_end, data_type: date}
          - {name: closed_period_key, data_type: integer}
          - {name: rebalance_date, data_type: date}
          - {name: postponement_reason, data_type: varchar}
          - {name: scheduled_date, data_type: date}
          - {name: reference_date, data_type: date}
          - {name: announcement_date, data_type: date}
          - {name: dow_jones_announcement_date, data_type: date}
          - {name: universe_date, data_type: date}
      - name: coupon_terms
        description: The coupon cycle of each bond on the last closed day that had levels.
        config:
          meta:
            rows: >-
              from published.main_engine.bond_terms
              where from_date <= getvariable('closed_date') and getvariable('closed_date') < until_date
                and getvariable('closed_date') >= (select min(level_date) from published.fct_index_levels)
              qualify row_number() over (partition by bond_id order by from_date desc) = 1
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: coupon_frequency, data_type: integer}
          - {name: day_count, data_type: varchar}
      - name: held_currencies
        description: The first closed list of each bond whose currency tonight's terms spell otherwise.
        config:
          meta:
            rows: >-
              select bond_id, bonds.currency, min(rebalance_date) as first_date
              from published.main_engine.positions
              join (
                from published.main_engine.bonds semi join bondindex_vendor.bonds as given
                  on bonds.bond_id = given.bond_id and bonds.currency <> given.currency
              ) as bonds using (bond_key)
              where rebalance_date <= getvariable('listed_date') group by all
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: first_date, data_type: date}
      - name: prices
        description: The prices of closed days from a fortnight before the window, and older ones still carried.
        config:
          meta:
            rows: >-
              from (
                select bond_key, price_date, price, is_external from published.main_engine.price_history
                where days_since is distinct from 0
                  and price_date between getvariable('window_date') - 14 and getvariable('closed_date')
                union all
                select bond_key, price_date - age_days, price, is_external from published.main_engine.filled_prices
                where price_date = getvariable('window_date') and age_days > 14
              ) join published.main_engine.bonds using (bond_key)
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: price_date, data_type: date}
          - {name: price, data_type: double}
          - {name: is_external, data_type: boolean}
      - name: price_gaps
        description: The gap to the other side, of each price from before the window that is still carried in it.
        config:
          meta:
            rows: >-
              select distinct bond_id, quote_date, gap from published.main_engine.valuation_gaps
              join published.main_engine.bonds using (bond_key)
              where quote_date < getvariable('window_date') and valuation_date >= getvariable('window_date')
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: quote_date, data_type: date}
          - {name: gap, data_type: double}
      - name: events
        description: The events that took effect on closed days, with the fraction that each was first paid at.
        config:
          meta:
            rows: from published.main_engine.events where event_date <= getvariable('closed_date')
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: event_type, data_type: varchar}
          - {name: stated_date, data_type: date}
          - {name: event_date, data_type: date}
          - {name: price, data_type: double}
          - {name: fraction, data_type: double}
          - {name: first_fraction, data_type: double}
      - name: valuations
        description: What each bond had accrued on closed reference and rebalance dates.
        config:
          meta:
            rows: >-
              select bond_id, valuations.* from published.main_engine.valuations
              join published.main_engine.bonds using (bond_key)
              where valuation_date between getvariable('window_date') and getvariable('closed_date')
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: valuation_date, data_type: date}
          - {name: outstanding, data_type: double}
          - {name: coupon_rate, data_type: double}
          - {name: accrued, data_type: double}
      - name: selections
        description: The selections' verdicts at the window's closed rebalances, and all of Dow Jones's removals.
        config:
          meta:
            rows: >-
              select bond_id, verdicts.* from published.main_engine.selection_verdicts as verdicts
              join published.main_engine.rebalances using (rebalance_key)
              join published.main_engine.bonds using (bond_key)
              where rebalance_date <= getvariable('listed_date')
                and (reference_date >= getvariable('window_date') or starts_with(step, 'step') and cell is null)
                and portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: failed_rules, data_type: varchar}
          - {name: step, data_type: varchar}
          - {name: weight, data_type: double}
          - {name: par_amount, data_type: double}
          - {name: is_barred, data_type: boolean}
          - {name: cell, data_type: integer}
          - {name: seat_sector, data_type: varchar}
          - {name: seated_since, data_type: integer}
      - name: own_verdicts
        description: The verdicts of users' own rules at the last closed rebalance, which explain the next one's additions.
        config:
          meta:
            rows: >-
              select bond_id, verdicts.* from published.main_engine.own_verdicts as verdicts
              join published.main_engine.bonds using (bond_key)
              where rebalance_date between getvariable('listed_date') - 50 and getvariable('listed_date')
                and portfolio_id in (select portfolio_id from bondindex_closed.indices)
        columns:
          - {name: portfolio_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: rebalance_date, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: failed_rules, data_type: varchar}
          - {name: is_kept, data_type: boolean}
      - name: positions
        description: What was bought at the window's closed rebalances.
        config:
          meta:
            rows: >-
              select bond_id, basket_key as closed_basket_key, positions.* from published.main_engine.positions
              join published.main_engine.bonds using (bond_key)
              semi join published.main_engine.baskets on positions.basket_key = baskets.basket_key
                and list_has_any(portfolio_ids, (select list(portfolio_id) from bondindex_closed.indices))
              where rebalance_date between getvariable('window_date') and getvariable('listed_date')
                and rebalance_key in (
                  select rebalance_key from published.main_engine.rebalances
                  where reference_date >= getvariable('window_date')
                )
        columns:
          - {name: closed_basket_key, data_type: integer}
          - {name: rebalance_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: notch, data_type: tinyint}
          - {name: par_amount, data_type: double}
          - {name: awf, data_type: double}
          - {name: fixing_usd_per_par, data_type: double}
          - {name: closing_usd_per_par, data_type: double}
          - {name: is_off_side, data_type: boolean}
      - name: baskets
        description: The baskets of those positions.
        config:
          meta:
            rows: >-
              select basket_key as closed_basket_key, * from published.main_engine.baskets
              where basket_key in (select closed_basket_key from bondindex_closed.positions)
        columns:
          - {name: closed_basket_key, data_type: integer}
          - {name: screen, data_type: varchar}
          - {name: own_portfolio_id, data_type: varchar}
          - {name: portfolio_ids, data_type: "varchar[]"}
          - {name: currency, data_type: varchar}
          - {name: tax_rate, data_type: double}
      - name: holding_segments
        description: What those bonds accrued and paid on closed days.
        config:
          meta:
            rows: >-
              select bond_id, period_key as closed_period_key,
                segments.* replace (least(until_date, getvariable('closed_date') + 1) as until_date)
              from published.main_engine.holding_segments as segments
              join published.main_engine.bonds using (bond_key)
              where from_date <= getvariable('closed_date') and period_key in (
                select period_key from published.main_engine.rebalances
                where reference_date >= getvariable('window_date') and rebalance_date <= getvariable('closed_date')
              )
        columns:
          - {name: closed_period_key, data_type: integer}
          - {name: bond_id, data_type: varchar}
          - {name: from_date, data_type: date}
          - {name: until_date, data_type: date}
          - {name: coupon_rate, data_type: double}
          - {name: day_count, data_type: varchar}
          - {name: is_month_end, data_type: boolean}
          - {name: count_from, data_type: date}
          - {name: year_days, data_type: integer}
          - {name: years_before, data_type: double}
          - {name: held_fraction, data_type: double}
          - {name: coupons_paid, data_type: double}
          - {name: interest_cash, data_type: double}
          - {name: principal_cash, data_type: double}
      - name: index_rebalances
        description: The closed rebalances that are part of each index's series.
        config:
          meta:
            rows: >-
              from published.main_engine.index_rebalances semi join bondindex_closed.indices using (index_id)
              where rebalance_date between getvariable('window_date') and getvariable('listed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
      - name: index_days
        description: Each index's values and returns on the window's closed days.
        config:
          meta:
            rows: >-
              from published.main_engine.index_days semi join bondindex_closed.indices using (index_id)
              where level_date between getvariable('window_date') and getvariable('closed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_key, data_type: integer}
          - {name: level_date, data_type: date}
          - {name: portfolio_value, data_type: double}
          - {name: previous_value, data_type: double}
          - {name: spot, data_type: double}
          - {name: spot_ratio, data_type: double}
          - {name: hedged_growth, data_type: double}
          - {name: fraction_left, data_type: double}
          - {name: hedge_return, data_type: double}
          - {name: total_return, data_type: double}
          - {name: interest_return, data_type: double}
          - {name: price_return, data_type: double}
      - name: levels
        description: Every closed row of fct_index_levels.
        config:
          meta:
            rows: >-
              from published.fct_index_levels semi join bondindex_closed.indices using (index_id)
              where level_date <= getvariable('closed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: level_date, data_type: date}
          - {name: total_return, data_type: double}
          - {name: price_return, data_type: double}
          - {name: interest_return, data_type: double}
          - {name: total_return_level, data_type: double}
          - {name: price_return_level, data_type: double}
          - {name: interest_return_level, data_type: double}
          - {name: is_back_tested, data_type: boolean}
          - {name: is_legacy, data_type: boolean}
      - name: excess_returns
        description: The excess return level that the window's first month ended on.
        config:
          meta:
            rows: >-
              from published.fct_excess_returns
              where rebalance_date >= getvariable('window_date') and rebalance_date < getvariable('sealed_date')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_date, data_type: date}
          - {name: excess_return_level, data_type: double}
          - {name: chained_from, data_type: date}
