models:
  - name: candidate_terms
    description: The candidates, with the terms and dates that the selections read.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: is_eligible, description: '{{ doc("is_eligible") }}'}
      - {name: is_added, description: '{{ doc("is_added") }}'}
      - {name: was_member, description: '{{ doc("was_member") }}'}
      - {name: selection, description: '{{ doc("selection") }}'}
      - {name: max_bonds, description: '{{ doc("max_bonds") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: scheduled_date, description: '{{ doc("scheduled_date") }}'}
      - {name: next_scheduled_date, description: '{{ doc("next_scheduled_date") }}'}
      - {name: as_of_date, description: '{{ doc("as_of_date") }}'}
      - {name: universe_date, description: The day as of which parents and equity indices are read.}
      - {name: parent_id, description: '{{ doc("parent_id") }}'}
      - {name: gics_sector, description: '{{ doc("gics_sector") }}'}
      - {name: country_of_risk, description: '{{ doc("country_of_risk") }}'}
      - {name: bond_id, description: '{{ doc("bond_id") }}'}
      - {name: issuer_id, description: '{{ doc("issuer_id") }}'}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: coupon_rate, description: '{{ doc("coupon_rate") }}'}
      - {name: dated_date, description: '{{ doc("dated_date") }}'}
      - {name: maturity_date, description: '{{ doc("maturity_date") }}'}
      - {name: issue_date, description: '{{ doc("issue_date") }}'}
      - {name: first_coupon_date, description: '{{ doc("first_coupon_date") }}'}
      - {name: coupon_frequency, description: '{{ doc("coupon_frequency") }}'}
      - {name: day_count, description: '{{ doc("day_count") }}'}
      - {name: coupon_type, description: '{{ doc("coupon_type") }}'}
      - {name: float_date, description: '{{ doc("float_date") }}'}
      - {name: first_call_date, description: '{{ doc("first_call_date") }}'}
      - {name: first_call_price, description: '{{ doc("first_call_price") }}'}
      - {name: registration, description: '{{ doc("registration") }}'}
      - {name: market, description: '{{ doc("market") }}'}
      - {name: seniority, description: '{{ doc("seniority") }}'}
      - {name: tap_of, description: '{{ doc("tap_of") }}'}
      - {name: funge_date, description: '{{ doc("funge_date") }}'}
      - {name: description, description: '{{ doc("description") }}'}
      - {name: isin, description: '{{ doc("isin") }}'}
      - {name: cusip, description: '{{ doc("cusip") }}'}
      - {name: last_coupon_date, description: '{{ doc("last_coupon_date") }}'}
      - {name: float_frequency, description: '{{ doc("float_frequency") }}'}
      - {name: float_day_count, description: '{{ doc("float_day_count") }}'}
      - {name: is_priced_at_mid, description: '{{ doc("is_priced_at_mid") }}'}
      - {name: features, description: '{{ doc("features") }}'}
      - {name: tap_of_key, description: '{{ doc("tap_of_key") }}'}
      - {name: successor_issue_date, description: '{{ doc("successor_issue_date") }}'}
      - {name: effective_maturity_date, description: '{{ doc("effective_maturity_date") }}'}
  - name: candidates
    description: >-
      One row for each portfolio with its own selection or weights, rebalance, and bond that passes its filters.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: is_eligible, description: '{{ doc("is_eligible") }}'}
      - {name: is_added, description: '{{ doc("is_added") }}'}
      - {name: was_member, description: '{{ doc("was_member") }}'}
  - name: dow_jones_months
    description: One row for each Dow Jones rebalance, with the limits then in force.
  - name: dow_jones_seats
    description: |
      One row for each Dow Jones member or leaver, with its cell and the step that added or removed it.

      Each month takes four steps, going through the bonds by rank. It removes members that are no longer eligible, adds
      new issues that have no trading volume yet, fills vacancies, and then adds new issues that have a volume while the
      month has had fewer than nine additions. Each month starts from the last one's seats, so this is a loop.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: cell, description: The maturity cell in which the bond has a place. Null if it leaves at this rebalance.}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: seat_sector, description: '{{ doc("seat_sector") }}'}
      - {name: seated_since, description: '{{ doc("seated_since") }}'}
  - name: dow_jones_universe
    description: One row for each Dow Jones candidate, with its cell, sector and rank.
    columns:
      - {name: is_priced, description: 'Whether it has the recent external price that a bond needs in order to enter.'}
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: sector, description: '{{ doc("dow_jones_sector") }}'}
      - {name: places, description: '{{ doc("places") }}'}
      - {name: entry_cell, description: "The maturity cell that the bond may enter, or 0 if it fits none."}
      - name: longest_cell_kept
        description: >-
          The longest maturity cell in which the bond may stay until the next rebalance, or 0 if there is none.
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - name: dated_day
        description: The dated date as a count of days, by which newer bonds are told from older ones.
      - {name: has_liquidity, description: Whether the vendor gives a trading volume for the bond.}
      - name: liquidity
        description: The mean of the one-month and three-month volumes, or whichever is given, or else 0.
      - {name: is_new_issue, description: "Whether the bond counts as a new issue, which may take a member's place."}
      - {name: bond_rank, description: "The bond's rank from 1: by liquidity, then by size, and then the newest first."}
  - name: select_dow_jones
    description: One row for each Dow Jones candidate or leaver, with the steps that it fails.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: failed_rules, description: '{{ doc("failed_rules") }}'}
      - {name: cell, description: "A Dow Jones member's maturity cell."}
      - {name: seat_sector, description: '{{ doc("seat_sector") }}'}
      - {name: seated_since, description: '{{ doc("seated_since") }}'}
  - name: select_largest
    description: One row for each Mega 30 or Aristocrats candidate, with the step that it fails.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: failed_rules, description: '{{ doc("failed_rules") }}'}
  - name: select_yield_cut
    description: One row for each S&P International candidate, with the steps that it fails.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: failed_rules, description: '{{ doc("failed_rules") }}'}
      - {name: is_barred, description: '{{ doc("is_barred") }}'}
  - name: selection_verdicts
    config: {meta: {open_rows: "{is_open_list} or {is_new_portfolio}"}}
    description: One row for each candidate of every selection, with the steps that it fails.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: failed_rules, description: '{{ doc("failed_rules") }}'}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: weight, description: '{{ doc("optimised_weight") }}'}
      - {name: par_amount, description: The face amount that a portfolio's list gives. Null for the other selections.}
      - {name: cell, description: "A Dow Jones member's maturity cell."}
      - {name: seat_sector, description: '{{ doc("seat_sector") }}'}
      - {name: seated_since, description: '{{ doc("seated_since") }}'}
      - {name: is_barred, description: '{{ doc("is_barred") }}'}
  - name: yield_cut_universe
    description: One row for each S&P International candidate, with its yield and whether it is priced.
    columns:
      - {name: is_september, description: "Whether the cut is made anew: in September, and at the index's first list."}
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: yield_pct, description: '{{ doc("yield_pct") }}'}
      - {name: is_vendor_yield, description: Whether the yield is the vendor's.}
      - name: is_priced_to_enter
        description: Whether the bond has the external price on the reference date that an addition needs.
      - name: is_priced_to_stay
        description: Whether the bond has the external price in the last few business days that a member needs.
  - name: closed_selections
    description: >-
      One row for each verdict of a selection at a closed rebalance. It is what Dow Jones, S&P International and Quality
      Value remember, and no closed month is chosen again.
