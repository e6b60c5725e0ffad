models:
  - name: chained_levels
    description: |
      One row for each index and day: its total, price and interest return levels.

      Each level is the one before it times 1 plus the day's return. The series is then scaled so that it has its base
      value on its base day, or its published level on its last closed day. The three levels are chained separately.
    columns:
      - {name: index_id, description: '{{ doc("index_id") }}'}
      - {name: level_date, description: '{{ doc("level_date") }}'}
      - {name: total_return_level, description: '{{ doc("total_return_level") }}'}
      - {name: price_return_level, description: '{{ doc("price_return_level") }}'}
      - {name: interest_return_level, description: '{{ doc("interest_return_level") }}'}
  - name: daily_gaps
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: >-
      One row for each holding period, day, and bond that is held on its other side, bid or mid: that price less the
      usual one, on the day and at the close before. It has no row where both are 0.
  - name: fund_days
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: >-
      One row for each row of fund_positions and day, from the list's own to the next list's: its value, with the cash
      that it has paid since.
  - name: holding_segments
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: >-
      One row for each holding period, held bond, and stretch in which only price and accrued interest move.
    columns:
      - name: event_date
        description: The true date of what starts the segment, in a period that settles later.
      - {name: period_key, description: '{{ doc("period_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: from_date, description: '{{ doc("from_date") }}'}
      - {name: until_date, description: '{{ doc("until_date") }}'}
      - {name: coupon_rate, description: '{{ doc("accruing_rate") }}'}
      - {name: day_count, description: '{{ doc("day_count") }}'}
      - {name: is_month_end, description: '{{ doc("is_month_end") }}'}
      - {name: count_from, description: '{{ doc("count_from") }}'}
      - {name: year_days, description: '{{ doc("year_days") }}'}
      - {name: years_before, description: '{{ doc("years_before") }}'}
      - name: held_fraction
        description: The share of the par held at the rebalance that has not been redeemed or sold since.
      - name: coupons_paid
        description: The coupons paid since the rebalance, each per 100 that was outstanding on its day.
      - {name: interest_cash, description: "The interest received since the rebalance, per 100 held then."}
      - {name: principal_cash, description: "The principal received since the rebalance, per 100 held then."}
  - name: index_days
    config: {meta: {open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"}}
    description: >-
      One row for each index and day: its returns, in its own currency and return type.
    columns:
      - {name: taken_on, description: "The day of a portfolio's list that is valued on its own, as in fund_lists."}
      - {name: index_id, description: '{{ doc("index_id") }}'}
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: rebalance_date, description: '{{ doc("rebalance_date") }}'}
      - {name: period_key, description: '{{ doc("period_key") }}'}
      - {name: return_type, description: '{{ doc("return_type") }}'}
      - {name: level_date, description: '{{ doc("level_date") }}'}
      - {name: previous_date, description: The day of the close before.}
      - {name: portfolio_value, description: '{{ doc("portfolio_value") }}'}
      - {name: previous_value, description: '{{ doc("previous_value") }}'}
      - {name: spot, description: The units of the index's currency that one dollar buys.}
      - {name: spot_ratio, description: The day's spot rate divided by that of the close before.}
      - name: hedge_return
        description: The part of the total return that comes from the currency hedge. Only a hedged index has any.
      - {name: total_return, description: '{{ doc("total_return") }}'}
      - {name: interest_return, description: '{{ doc("interest_return") }}'}
      - {name: price_return, description: '{{ doc("price_return") }}'}
      - {name: hedged_growth, description: "The growth since the rebalance with a currency hedge. Only hedged indices use it."}
      - {name: fraction_left, description: "The share of the period's calendar days still to come, which marks the hedge."}
  - name: index_returns
    description: One row for each index and day or legacy month, with the base day marked.
    columns:
      - {name: index_id, description: '{{ doc("index_id") }}'}
      - {name: level_date, description: '{{ doc("level_date") }}'}
      - {name: total_return, description: '{{ doc("total_return") }}'}
      - {name: price_return, description: '{{ doc("price_return") }}'}
      - {name: interest_return, description: '{{ doc("interest_return") }}'}
      - {name: is_legacy, description: '{{ doc("is_legacy") }}'}
      - name: has_parts
        description: Whether the row is a calculated day, with price and interest returns. A legacy month has neither.
      - {name: base_value, description: '{{ doc("base_value") }}'}
      - {name: based_on, description: "The last day on or before the base date, if the data cover that date."}
      - {name: is_base, description: Whether this is the day on which the level is set to base_value.}
      - {name: closed_total_return_level, description: "The series' last closed level, if it has one."}
      - {name: closed_price_return_level, description: "The series' last closed level, if it has one."}
      - {name: closed_interest_return_level, description: "The series' last closed level, if it has one."}
  - name: legacy_months
    description: One row for each month of S&P International's blended history.
  - name: period_ends
    config: {meta: {open_rows: "rebalance_date >= {sealed_date}"}}
    description: >-
      One row for each holding period and held bond: its value at the period's end, or on the latest day.
  - name: portfolio_days
    description: >-
      One row for each portfolio, holding period and day: the dollar sums from which every return follows.
    columns:
      - {name: taken_on, description: "The day of a portfolio's list that is valued on its own, as in fund_lists."}
      - name: entry_cost
        description: On a period's opening day, what buying new members at the ask adds to its value.
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: period_key, description: '{{ doc("period_key") }}'}
      - {name: valuation_date, description: '{{ doc("valuation_date") }}'}
      - {name: bond_count, description: The number of bonds valued.}
      - {name: portfolio_value, description: '{{ doc("portfolio_value") }}'}
      - {name: previous_value, description: '{{ doc("previous_value") }}'}
      - {name: interest, description: "The interest that the portfolio earned in the day, accrued or paid, in dollars."}
      - {name: tax, description: "The withholding tax on the day's interest, in dollars."}
      - {name: domestic_gain, description: "The day's gain in dollars, at the previous day's exchange rates."}
      - {name: domestic_interest, description: "The day's interest in dollars, at the previous day's exchange rates."}
      - {name: sold_at_spot, description: "Each currency's value at the rebalance, in dollars at the day's spot rate."}
      - {name: sold_at_forward, description: "The same amounts, which a hedge sells, at the day's forward rates."}
      - {name: lacks_forward, description: "The currencies held that have no forward rate yet, if any."}
