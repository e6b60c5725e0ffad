models:
  - name: basket_portfolios
    config: {meta: {open_rows: basket_key}}
    description: One row for each basket and portfolio that holds it.
  - name: baskets
    config: {meta: {open_rows: basket_key}}
    description: >-
      One row for each basket: the bonds that exactly the same portfolios hold, in one currency and at one tax rate.
      A basket is valued once a day, however many indices hold it.
    columns:
      - {name: basket_key, description: '{{ doc("basket_key") }}'}
      - name: screen
        description: The screen of the portfolios that share the basket. Null in a portfolio's own basket.
      - {name: portfolio_ids, description: The portfolios that hold the basket.}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: tax_rate, description: '{{ doc("tax_rate") }}'}
      - {name: profile_keys, description: The profiles whose bonds fill a shared basket.}
      - name: own_portfolio_id
        description: The one portfolio whose members fill the basket, if it has its own selection, weights or tax.
      - {name: closed_basket_keys, description: '{{ doc("closed_basket_keys") }}'}
  - name: bond_groups
    description: The groups of each screened bond, for caps on fields other than its issuer and currency.
  - name: cap_parcels
    description: >-
      One row for each capped portfolio, rebalance and parcel: the members that no cap tells apart.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: parcel_key, description: The key that the parcel's members share.}
      - {name: uncapped_size, description: The sum of their sizes before any cap. Only its share of the whole matters.}
      - {name: group_names, description: "Its group for each place in caps, such as its issuer."}
  - name: cap_factors
    description: |
      This model applies the 2% issuer cap of sp2_us_hy_capped, the 50% currency cap of sp_intl, and any cap of your own.
      It has one row for each parcel of cap_parcels.

      With one cap, each group above the limit is set to it, and the excess is shared among the other groups in
      proportion. That is repeated until none is above. The bonds within a group keep their proportions.

      With several caps, the weights w are those closest to the uncapped weights u in relative entropy, Σ w ln(w ÷ u),
      that meet every cap. Where the caps cannot all hold, all are raised by the least common factor.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: parcel_key, description: The parcel.}
      - {name: factor, description: Its capped weight over its uncapped one.}
      - {name: raised_by, description: The factor by which the caps had to be raised. It is 1 where they hold.}
      - {name: refusal, description: "Why the caps could not be solved, which stops the build."}
  - name: caps
    description: One row for each portfolio and cap, from index_caps or from its definition.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: effective_date, description: The cap applies to rebalances from this day.}
      - {name: until_date, description: The day from which another set of caps applies.}
      - {name: grouping_name, description: How the cap groups the bonds.}
      - {name: group_by, description: "The field that it groups by, such as issuer."}
      - {name: group_name, description: The one group that is capped. Null caps each group.}
      - {name: screen, description: The portfolio's screen.}
      - {name: family, description: The portfolio's family.}
      - {name: cap, description: The lowest cap that is given for this row.}
      - {name: reads_fields, description: Whether it groups by anything but issuer and currency.}
      - {name: place, description: A number that the portfolio's caps share if they group the bonds in the same way.}
      - {name: stated_limit, description: "The cap, or the cap on each group if that is lower."}
      - {name: field_groupings, description: All the portfolio's groupings that read fields.}
  - name: fund_positions
    description: The bonds and cash balances that can be valued, of each list that a portfolio values on its own.
  - name: holding_spans
    description: >-
      One row for each index and run of days through which it holds one list. That is a whole period, unless a portfolio
      takes a list within it. Such a list, or one with cash, has a taken_on.
  - name: index_positions
    description: One row for each index, rebalance and bond held, with its weights.
    columns:
      - {name: entry_gap, description: "What the ask adds to the price of a bond that enters at it, per 100."}
      - {name: index_id, description: '{{ doc("index_id") }}'}
      - {name: is_proforma, description: '{{ doc("is_proforma") }}'}
      - {name: held_until_date, description: The last day of the holding period so far.}
      - {name: basket_key, description: '{{ doc("basket_key") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: awf, description: '{{ doc("awf") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: rebalance_date, description: '{{ doc("rebalance_date") }}'}
      - {name: period_key, description: '{{ doc("period_key") }}'}
      - {name: is_off_side, description: '{{ doc("is_off_side") }}'}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: tax_rate, description: '{{ doc("tax_rate") }}'}
      - {name: portfolio_value, description: "The value of the whole portfolio at the rebalance close, in dollars."}
      - {name: fixing_weight, description: '{{ doc("fixing_weight") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
  - name: index_rebalances
    config: {meta: {open_rows: "rebalance_date >= {sealed_date} or {is_new_index}"}}
    description: One row for each index and rebalance from the start of its series.
  - name: member_gate
    description: Fails, listing every bond that would be held but cannot be valued.
  - name: members
    description: One row for each portfolio with its own selection or weights, rebalance, and member.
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
      - {name: bond_tilt, description: "What the index's tilt multiplies the bond's weight by, or 1."}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: market_value, description: The dollar value of par_amount on the day that weights are set.}
      - name: uncapped_size
        description: >-
          A figure in proportion to the bond's weight before caps: 1, its optimised weight, or billions of dollars.
      - {name: cap_currency, description: "The bond's currency, if currencies are capped."}
      - {name: cap_parent_key, description: "Its top parent, if issuers are capped."}
      - {name: class_key, description: "Stands for its groups under the other caps, as in bond_groups."}
      - {name: parcel_key, description: Stands for all three. Null if no cap is applied here.}
  - name: portfolio_totals
    description: >-
      One row for each portfolio and rebalance with constituents: its count and market values.
  - name: positions
    config: {meta: {open_rows: "rebalance_date >= {sealed_date}"}}
    description: >-
      One row for each basket, rebalance and bond held: what the indices hold for the month. The par held is par_amount
      times awf.
    columns:
      - name: entry_gap
        description: What the ask adds to the price of a bond that enters at it, per 100.
      - {name: basket_key, description: '{{ doc("basket_key") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: awf, description: '{{ doc("awf") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: rebalance_date, description: '{{ doc("rebalance_date") }}'}
      - {name: period_key, description: '{{ doc("period_key") }}'}
      - {name: is_off_side, description: '{{ doc("is_off_side") }}'}
  - name: weighted_members
    description: >-
      One row for each member of a portfolio with its own selection or weights: its weight factor and tax rate.
    columns:
      - name: entry_gap
        description: What the ask adds to the price of a bond that enters at it, per 100.
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: currency, description: '{{ doc("currency") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: tax_rate, description: '{{ doc("tax_rate") }}'}
      - name: is_tax_assumed
        description: Whether tax was taken as 0 because the issuer's country has no withholding rate.
      - {name: awf, description: '{{ doc("awf") }}'}
  - name: tilts
    description: The tilt of each candidate of a portfolio that has one.
  - name: weight_factors
    description: >-
      One row for each member of a portfolio with its own weights, with its weight factor after any tilt and caps, or as
      it is kept between rebalance months.
    columns:
      - {name: portfolio_id, description: '{{ doc("portfolio_id") }}'}
      - {name: rebalance_key, description: '{{ doc("rebalance_key") }}'}
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: parent_version, description: '{{ doc("parent_version") }}'}
      - {name: notch, description: '{{ doc("notch") }}'}
      - {name: par_amount, description: '{{ doc("par_amount") }}'}
      - {name: fixing_usd_per_par, description: '{{ doc("fixing_usd_per_par") }}'}
      - {name: closing_usd_per_par, description: '{{ doc("closing_usd_per_par") }}'}
      - {name: awf, description: '{{ doc("awf") }}'}
  - name: blend_members
    description: One row for each member of a blend, with the weight factor that gives each component its share.
  - name: entry_gaps
    description: >-
      One row for each bond that an index buys at the ask, as its last list lacked it: the ask less the index's usual price.
