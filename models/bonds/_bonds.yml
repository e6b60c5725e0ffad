models:
  - name: accrual_periods
    description: >-
      One row for each bond and notional coupon period: its rate, its day count, and the coupon at its end.
  - name: bond_timeline
    description: >-
      One row for each stretch of a bond's life in which only accrued interest moves, with the cash paid so far.
  - name: bonds
    description: >-
      One row for each bond: its terms, and the dates on which it defaults and ends.
  - name: committee_prices
    description: One row for each bond and day whose price the committee has set.
  - name: coupon_cycles
    description: >-
      One row for each bond: the anchor and step from which its coupon dates are counted.
  - name: daily_fx_rates
    description: >-
      One row for each currency and valuation day: the last known spot and forward rates.
  - name: daily_prices
    description: >-
      One row for each bond and day: the last known price, and its age.
  - name: external_price_ages
    description: >-
      One row for each valuation whose price is not external: the age of the last that is.
  - name: filled_prices
    description: One row for each bond and day whose price is carried, or was given more than once.
  - name: price_breaks
    description: One row for each price that is followed by a gap, a repeat, a jump or no move.
  - name: price_counts
    description: >-
      One row for each price date: how many prices of known bonds it has.
  - name: quoted_prices
    description: >-
      One row for each price that the indices use: bid, mid or the committee's.
  - name: redemptions
    description: One row for each call, put, tender, sink, committee removal and maturity.
  - name: valuations
    description: >-
      One row for each bond and reference date, rebalance date or latest day: price, accrued and vendor analytics.
