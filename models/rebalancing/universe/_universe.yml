models:
  - name: bond_snapshots
    description: >-
      One row for each family, rebalance and live bond, with all that a screen may read. Nothing looks ahead. Its other
      columns are those of stg_bonds and rebalances.
    columns:
      - name: rebalance_key
        description: The family and month, as in rebalances.
      - name: bond_key
        description: The bond, as in stg_bonds.
      - name: bond_version
        description: Its row of bond_history on the reference date.
      - name: issuer_version
        description: Its issuer's row of issuer_history then.
      - name: parent_version
        description: The same on the universe date.
      - name: price_age_days
        description: Days since its last price.
      - name: external_price_age_days
        description: Days since its last external price.
      - name: default_event_date
        description: A default that stood on some day from R to T.
      - name: default_date
        description: Its first default event.
      - name: removal_date
        description: When the committee removes it, or the end of time.
      - name: oas_bp
        description: '{{ doc("oas_bp") }}'
      - name: reference_usd_per_par
        description: The dirty dollar value of a unit of par on R.
      - name: closing_usd_per_par
        description: The same on T.
      - name: tap_of_key
        description: The bond that it taps or becomes.
      - name: successor_issue_date
        description: That bond's issue date.
      - name: effective_maturity_date
        description: The float date of a fixed-to-float bond, else the maturity.
      - name: banded_maturity_date
        description: The date that this family's maturity bands count to.
      - name: term_months
        description: Months from T to that date, rounded up.
      - name: repaid_date
        description: When it matures or is fully redeemed.
      - name: retired_date
        description: The same, or when it is funged and gives way to its successor.
      - name: end_date
        description: The earliest of repayment, funging and removal for good.
      - name: amount_outstanding
        description: On R, in its currency.
      - name: sp_notch
        description: S&P's rating, from AAA = 1 to default = 22.
      - name: moodys_notch
        description: Moody's.
      - name: fitch_notch
        description: Fitch's.
      - name: is_in_default
        description: By event or by any agency's rating.
      - name: issuer_type
        description: The issuing entity's kind.
      - name: is_spv
        description: Whether it is a special purpose vehicle.
      - name: country_of_incorporation
        description: The issuing entity's.
      - name: country_of_risk
        description: The issuing entity's.
      - name: is_us_issued
        description: Whether it is incorporated in the U.S.
      - name: parent_id
        description: The ultimate parent.
      - name: parent_key
        description: A number for it, in the order of ids.
      - name: parent_name
        description: Its name.
      - name: equity_indices
        description: Those that it is in, joined by |.
      - name: gics_sector
        description: Its sector.
  - name: committee_decisions
    description: One row for each portfolio, rebalance and bond that the committee adds or excludes.
  - name: feature_exclusions
    description: One row for each screen and bond with an excluded feature, and the date from which it is excluded.
  - name: indices
    description: One row for each index, with its rules resolved and any table that it lacks.
  - name: portfolios
    description: >-
      One row for each set of holdings that is built. Currency, hedged and net versions share their underlying's.
  - name: profile_verdicts
    description: >-
      One row for each profile and portfolio on its screen: the filters that it fails, and any decision of the
      committee.
  - name: profiles
    description: One row for each kind of bond that the filters can tell apart, with the values of one such bond.
  - name: screen_counts
    description: >-
      One row for each screen, rebalance, profile and set of failed rules: how many bonds have them, and one that does.
  - name: screen_failures
    description: >-
      One row for each screen and set of failed rules that some bond has: the rules by name.
  - name: screened_bonds
    description: >-
      One row for each screen, rebalance and live bond: the rules that it fails, and its profile.
    columns:
      - name: rebalance_key
        description: The family and month, as in rebalances.
      - name: bond_key
        description: The bond, as in stg_bonds.
      - name: screen
        description: The screen.
      - name: failures
        description: A bit for each rule that it fails. screen_failures has their names.
      - name: profile_key
        description: Shared by the bonds that no filter tells apart.
      - name: notch
        description: The screen's composite rating.
      - name: par_amount
        description: '{{ doc("par_amount") }}'
      - name: fixing_usd_per_par
        description: The dirty dollar value of a unit of par, on the day that weights are set.
  - name: snapshot_keys
    description: One row for each family, rebalance and live bond, pointing to what was known on the reference date.
  - name: listed_bonds
    description: Each portfolio's latest list at each rebalance. A bond with no terms has no bond_key.
  - name: screen_rules
    description: >-
      One row for each screen and rule, in the order of the screen's columns.
