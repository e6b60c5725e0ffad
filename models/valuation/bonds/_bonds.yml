models:
  - name: accrual_periods
    description: >-
      One row for each version of a bond's terms and notional coupon period: its rate, its day count, and the coupon at
      its end.
  - name: bond_history
    config: {meta: {open_rows: bond_version}}
    description: One row for each bond and stretch of time with one amount and one set of ratings.
  - name: bond_timeline
    description: >-
      One row for each stretch of a bond's life in which only accrued interest moves, with the cash paid so far.
    columns:
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: from_date, description: '{{ doc("from_date") }}'}
      - {name: until_date, description: '{{ doc("until_date") }}'}
      - {name: coupon_rate, description: '{{ doc("accruing_rate") }}'}
      - {name: day_count, description: '{{ doc("day_count") }}'}
      - {name: is_month_end, description: '{{ doc("is_month_end") }}'}
      - {name: count_from, description: '{{ doc("count_from") }}'}
      - {name: year_days, description: '{{ doc("year_days") }}'}
      - {name: years_before, description: '{{ doc("years_before") }}'}
      - {name: outstanding, description: The share of the bond that has not yet been redeemed.}
      - {name: coupons_to_date, description: "The coupons paid so far, each per 100 that was outstanding on its day."}
      - name: interest_to_date
        description: The interest paid so far per 100 issued, with the accrued interest that redemptions paid.
      - {name: principal_to_date, description: "The principal repaid so far, per 100 issued."}
  - name: bonds
    config: {meta: {open_rows: bond_key}}
    description: >-
      One row for each bond: its latest terms, and the dates on which it defaults and ends.
  - name: committee_removals
    config: {meta: {open_rows: "{is_open_list}"}}
    description: >-
      One row for each rebalance and bond that the committee's removal keeps out, or sells in the month that follows.
  - name: coupon_cycles
    description: >-
      One row for each version of a bond's terms and leg of its coupons (from its dated date, its float date and its
      last coupon date): the anchor and step from which their dates are counted.
  - name: default_spells
    description: >-
      One row for each stretch in which a bond trades flat: from a default event to its cure, or while it is rated D.
  - name: issuer_history
    config: {meta: {open_rows: issuer_version}}
    description: One row for each issuer and stretch of time with one ultimate parent, sector and set of equity indices.
  - name: issuer_parents
    description: >-
      One row for each issuer and day on which it, an ancestor or an ancestor's listing changes: the top of its chain of
      parents.
  - name: periods_in_force
    description: The accrual periods of each version of a bond's terms, cut to the days on which that version holds.
  - name: redemptions
    description: One row for each call, put, tender, sink and maturity.
  - name: events
    config: {meta: {open_rows: all}}
    description: >-
      One row for each call, put, tender, sink, default and cure, on the day that it takes effect. With closed days, a
      redemption that turns out to be larger has a second row for the rest.
