# What this folder's models carry on from. models/staging/_closed.yml says how.
sources:
  - name: bondindex_closed
    config: {tags: [plumbing]}
    tables:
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
                if(reference_date <= getvariable('listed_date') or getvariable('listed_date') >= (
                    select arg_max(closed_date, publication_number) from published.fct_publications
                  ) and announcement_date <= (select max(last_date) from published.fct_publications), columns(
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
