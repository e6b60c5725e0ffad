models:
  - name: accrual_periods
    description: >-
      One row for each bond and notional coupon period: its rate, its day count, and the coupon at its end.
  - name: bond_history
    description: One row for each bond and stretch of time with one amount and one set of ratings.
  - name: bond_timeline
    description: >-
      One row for each stretch of a bond's life in which only accrued interest moves, with the cash paid so far.
    columns:
      - name: bond_key
        description: The bond, as in stg_bonds.
      - name: from_date
        description: The stretch's first day.
      - name: until_date
        description: The day after its last.
      - name: coupon_rate
        description: The rate that accrues, in percent; 0 in default.
      - name: day_count
        description: The convention in force.
      - name: is_month_end
        description: Whether coupons fall on month-ends.
      - name: count_from
        description: The day from which days are counted.
      - name: year_days
        description: The days in a year, by that convention.
      - name: years_before
        description: What had accrued by count_from, in years.
      - name: outstanding
        description: The share of the bond that is not yet redeemed.
      - name: coupons_to_date
        description: Coupons so far, per 100 outstanding on each date.
      - name: interest_to_date
        description: Interest paid so far, per 100 issued.
      - name: principal_to_date
        description: Principal paid so far, per 100 issued.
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
  - name: default_spells
    description: >-
      One row for each stretch in which a bond trades flat: from a default event to its cure, or while it is rated D.
  - name: issuer_history
    description: One row for each issuer and stretch of time with one ultimate parent, sector and set of equity indices.
  - name: issuer_parents
    description: >-
      One row for each issuer and day on which it, an ancestor or an ancestor's listing changes: the top of its chain of
      parents.
  - name: redemptions
    description: One row for each call, put, tender, sink and maturity.
