models:
  - name: bond_snapshots
    description: >-
      One row for each family, rebalance and live bond, with all that a screen may read, as it was known at the time.
    columns:
      - name: settlement_lag
        description: '{{ doc("settlement_lag") }}'
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: rebalance_date, description: '{{ doc("rebalance_date") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: terms_key, description: '{{ doc("terms_key") }}'}
      - {name: bond_version, description: '{{ doc("bond_version") }}'}
      - {name: issuer_version, description: '{{ doc("issuer_version") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: price_age_days, description: '{{ doc("price_age_days") }}'}
      - {name: external_price_age_days, description: '{{ doc("external_price_age_days") }}'}
      - {name: default_event_date, description: '{{ doc("default_event_date") }}'}
      - {name: oas_bp, description: '{{ doc("oas_bp") }}'}
      - {name: reference_usd_per_par, description: '{{ doc("reference_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: removal_date, description: '{{ doc("removal_date") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: next_rebalance_date, description: '{{ doc("next_rebalance_date") }}'}
      - {name: is_proforma, description: '{{ doc("is_proforma") }}'}
      - {name: scheduled_date, description: '{{ doc("scheduled_date") }}'}
      - {name: next_scheduled_date, description: '{{ doc("next_scheduled_date") }}'}
      - {name: as_of_date, description: '{{ doc("as_of_date") }}'}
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
      - {name: default_date, description: '{{ doc("default_date") }}'}
      - {name: repaid_date, description: '{{ doc("repaid_date") }}'}
      - {name: end_date, description: '{{ doc("end_date") }}'}
      - {name: retired_date, description: '{{ doc("retired_date") }}'}
      - {name: amount_outstanding, description: '{{ doc("amount_outstanding") }}'}
      - {name: sp_notch, description: '{{ doc("sp_notch") }}'}
      - {name: moodys_notch, description: '{{ doc("moodys_notch") }}'}
      - {name: fitch_notch, description: '{{ doc("fitch_notch") }}'}
      - {name: is_in_default, description: '{{ doc("is_in_default") }}'}
      - {name: banded_maturity_date, description: '{{ doc("banded_maturity_date") }}'}
      - {name: term_months, description: '{{ doc("term_months") }}'}
      - {name: issuer_type, description: '{{ doc("issuer_type") }}'}
      - {name: is_spv, description: '{{ doc("is_spv") }}'}
      - {name: country_of_incorporation, description: '{{ doc("country_of_incorporation") }}'}
      - {name: country_of_risk, description: '{{ doc("country_of_risk") }}'}
      - {name: is_us_issued, description: '{{ doc("is_us_issued") }}'}
      - {name: parent_id, description: '{{ doc("parent_id") }}'}
      - {name: parent_key, description: '{{ doc("parent_key") }}'}
      - {name: parent_name, description: '{{ doc("parent_name") }}'}
      - {name: equity_indices, description: '{{ doc("equity_indices") }}'}
      - {name: gics_sector, description: '{{ doc("gics_sector") }}'}
      - {name: is_closed, description: '{{ doc("is_closed") }}'}
  - name: committee_decisions
    config: {meta: {open_rows: "{is_open_list} or {is_new_portfolio}"}}
    description: One row for each portfolio, rebalance and bond that the committee adds or excludes.
  - name: feature_exclusions
    config: {meta: {open_rows: all}}
    description: >-
      One row for each screen and version of a bond's terms with an excluded feature, and the date from which it is
      excluded.
    columns:
      - {name: screen, description: '{{ doc("screen") }}'}
      - {name: terms_key, description: '{{ doc("terms_key") }}'}
      - {name: excluded_from, description: The day from which the screen excludes the bond for one of its features.}
  - name: indices
    config: {meta: {open_rows: all}}
    description: One row for each index, with its rules resolved and any table that it lacks.
  - name: portfolios
    config: {meta: {open_rows: all}}
    description: >-
      One row for each set of holdings that is built. Currency, hedged and net versions share their underlying's.
  - name: profile_verdicts
    config: {meta: {open_rows: profile_key}}
    description: >-
      One row for each profile and portfolio on its screen: the filters that it fails, and any decision of the
      committee.
    columns:
      - {name: profile_key, description: '{{ doc("profile_key") }}'}
      - {name: currency, description: "The currency of the profile's bonds, if they can be held."}
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: screen, description: '{{ doc("screen") }}'}
      - name: is_plain
        description: Whether the portfolio holds all its eligible bonds at market value, with no selection, cap or tax.
      - name: is_added
        description: True if the committee adds the bond, false if it excludes it, and otherwise null.
      - {name: is_screened_in, description: Whether the profile's bonds pass every rule of the screen.}
      - name: failed_rules
        description: The portfolio's filters that the profile fails, joined by |. Null if it passes them all.
      - {name: is_eligible, description: '{{ doc("is_eligible") }}'}
      - name: is_wanted
        description: >-
          Whether the bond goes forward: as the committee has decided, or else if it is eligible.
      - name: rules
        description: The failed filters as a list, with committee_exclusion if the committee excludes the bond.
      - {name: is_carried, description: '{{ doc("is_carried") }}'}
  - name: profiles
    description: One row for each kind of bond that the filters can tell apart, with the values of one such bond.
  - name: screen_counts
    description: >-
      One row for each screen, rebalance, profile and set of failed rules: how many bonds have them, and one that does.
    columns:
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: profile_key, description: '{{ doc("profile_key") }}'}
      - {name: failures, description: '{{ doc("failures") }}'}
      - {name: screen, description: '{{ doc("screen") }}'}
      - {name: notch, description: The composite rating of one of these bonds.}
      - {name: bond_count, description: The number of bonds with this profile and these failures.}
      - {name: bond_key, description: "One of these bonds, which stands for them all."}
  - name: screen_failures
    config: {meta: {open_rows: failures}}
    description: >-
      One row for each screen and set of failed rules that some bond has: the rules by name.
  - name: screened_bonds
    config: {meta: {open_rows: "{is_open_list}"}}
    description: >-
      One row for each screen, rebalance and live bond: the rules that it fails, and its profile.
    columns:
      - {name: screen, description: '{{ doc("screen") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: rebalance_date, description: '{{ doc("rebalance_date") }}'}
      - {name: is_proforma, description: '{{ doc("is_proforma") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: failures, description: '{{ doc("failures") }}'}
      - {name: profile_key, description: '{{ doc("profile_key") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
  - name: snapshot_keys
    config: {meta: {open_rows: "{is_open_list}"}}
    description: One row for each family, rebalance and live bond, pointing to what was known on the reference date.
  - name: fund_lists
    config: {meta: {open_rows: "rebalance_date >= {sealed_date} or {is_new_portfolio}"}}
    description: >-
      One row for each portfolio and day on which it takes a list: each rebalance, and each list's own day in between.
    columns:
      - {name: taken_on, description: The day from whose close the list is held.}
      - {name: list_date, description: The list's own as_of_date.}
      - name: is_own
        description: >-
          Whether the list is valued on its own, in fund_days. That holds for one that is taken within a month or has cash.
  - name: listed_bonds
    config: {meta: {open_rows: "{is_open_list} or {is_new_portfolio}"}}
    description: >-
      The rows of each of those lists, less what has been repaid in part since. A bond with no terms has no bond_key.
  - name: screen_rules
    config: {meta: {open_rows: all}}
    description: >-
      One row for each screen and rule, in the order of the screen's columns.
