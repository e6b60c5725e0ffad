models:
  - name: accrual_periods
    description: >-
      One row for each bond and notional coupon period: its rate, its day count, and the coupon at its end.
  - name: bond_history
    description: One row for each bond and stretch of time with one amount and one set of ratings.
  - name: bond_timeline
    description: >-
      One row for each stretch of a bond's life in which only accrued interest moves, with the cash paid so far.
  - name: bonds
    description: >-
      One row for each bond: its terms, and the dates on which it defaults and ends.
  - name: committee_removals
    description: >-
      One row for each rebalance and bond that the committee's removal keeps out, or sells in the month that follows.
  - name: coupon_cycles
    description: >-
      One row for each leg of a bond's coupons (from its dated date, its float date and its last coupon date): the
      anchor and step from which their dates are counted.
  - name: daily_fx_rates
    description: >-
      One row for each currency and valuation day: the last known spot and forward rates.
  - name: daily_prices
    description: >-
      One row for each bond and day: the last known price, its age, and the price before.
  - name: default_spells
    description: >-
      One row for each stretch in which a bond trades flat: from a default event to its cure, or while it is rated D.
  - name: filled_prices
    description: One row for each bond and valuation day whose price is carried from an earlier day.
  - name: issuer_history
    description: One row for each issuer and stretch of time with one ultimate parent, sector and set of equity indices.
  - name: issuer_parents
    description: >-
      One row for each issuer and day on which it, an ancestor or an ancestor's listing changes: the top of its chain of
      parents.
  - name: redemptions
    description: One row for each call, put, tender, sink and maturity.
  - name: valuations
    description: >-
      One row for each bond and reference date, rebalance date or latest day: price, accrued and vendor analytics.
