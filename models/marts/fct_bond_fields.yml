# The check of conditions reads the fields from here. A `domain` names a field's codes, as in code_spellings.
models:
  - name: fct_bond_fields
    description: >-
      One row for each index, rebalance (the coming one too) and live bond, with every field that a condition or a tilt
      may read. Each of your attributes is a further column. Filter it by index and date, as it is a very large view.
    config:
      meta: {grain: [index_id, rebalance_date, bond_id]}
      contract: {enforced: false}  # the attributes differ from desk to desk
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: is_proforma
        data_type: boolean
        description: '{{ doc("is_proforma") }}'
      - name: is_member
        data_type: boolean
        description: Whether the index held the bond going into this rebalance.
      - name: scheduled_date
        data_type: date
        description: The day for which the rebalance was scheduled, before any postponement.
      - name: next_scheduled_date
        data_type: date
        description: The day for which the rebalance after it is scheduled.
      - name: reference_date
        data_type: date
        description: The day as of which every field is read.
      - name: issuer_id
        data_type: varchar
        description: The entity that issued the bond.
      - name: currency
        data_type: varchar
        description: The ISO code of the bond's currency.
        config: {meta: {domain: currency}}
      - name: coupon_type
        data_type: varchar
        description: fixed, zero, step, fixed_to_float, floating or pik.
        config: {meta: {domain: coupon_type}}
      - name: coupon_rate
        data_type: double
        description: The coupon in the bond's terms, in percent a year.
      - name: coupon_frequency
        data_type: integer
        description: Coupons a year.
      - name: registration
        data_type: varchar
        description: public, 144a_rights, 144a, reg_s or private.
        config: {meta: {domain: registration}}
      - name: market
        data_type: varchar
        description: domestic, global or eurobond.
        config: {meta: {domain: market}}
      - name: seniority
        data_type: varchar
        description: senior or subordinated.
        config: {meta: {domain: seniority}}
      - name: features
        data_type: varchar[]
        description: The bond's features, such as callable. The list is empty if it has none.
        config: {meta: {domain: feature}}
      - name: issue_date
        data_type: date
        description: The day on which the bond was issued.
      - name: dated_date
        data_type: date
        description: The day from which interest accrues.
      - name: maturity_date
        data_type: date
        description: The final maturity. Null for a perpetual.
      - name: effective_maturity_date
        data_type: date
        description: The float date of a fixed-to-float bond, else the maturity.
      - name: float_date
        data_type: date
        description: The day on which a fixed coupon starts to float.
      - name: first_call_date
        data_type: date
        description: The first day on which the bond may be called.
      - name: amount_outstanding
        data_type: double
        description: The amount, in the bond's currency.
      - name: parent_id
        data_type: varchar
        description: The issuer's ultimate parent.
      - name: gics_sector
        data_type: varchar
        description: The parent's sector, such as Health Care.
        config: {meta: {domain: gics_sector}}
      - name: country_of_incorporation
        data_type: varchar
        description: The ISO code of the issuer's country of incorporation.
        config: {meta: {domain: country}}
      - name: country_of_risk
        data_type: varchar
        description: The ISO code of the issuer's country of risk.
        config: {meta: {domain: country}}
      - name: is_spv
        data_type: boolean
        description: Whether the issuer is a special purpose vehicle.
      - name: equity_indices
        data_type: varchar[]
        description: The lists of equity_members that the parent is in, such as sp500.
        config: {meta: {domain: equity_index}}
      - name: rating
        data_type: varchar
        description: The composite rating by the index's method, as S&P spells it. Null if unrated.
        config: {meta: {domain: rating}}
      - name: notch
        data_type: integer
        description: The same rating as a number, from 1 for AAA through 10 for BBB- to 22 for D.
        config: {meta: {domain: notch}}
      - name: best_past_notch
        data_type: integer
        description: The best composite notch on any day up to the reference date.
        config: {meta: {domain: notch}}
      - name: issue_notch
        data_type: integer
        description: The composite notch on the issue date.
        config: {meta: {domain: notch}}
      - name: sp_notch
        data_type: integer
        description: S&P's rating, as a notch.
        config: {meta: {domain: notch}}
      - name: moodys_notch
        data_type: integer
        description: Moody's rating, as a notch.
        config: {meta: {domain: notch}}
      - name: fitch_notch
        data_type: integer
        description: Fitch's rating, as a notch.
        config: {meta: {domain: notch}}
      - name: oas_bp
        data_type: double
        description: The option-adjusted spread, in basis points.
      - name: parent_amount
        data_type: double
        description: The amount of all the parent's bonds in this currency that are issued and not retired.
      - name: price
        data_type: double
        description: The clean price, per 100 of par.
      - name: yield_pct
        data_type: double
        description: The vendor's yield, or else our yield to worst, in percent.
      - name: duration
        data_type: double
        description: The effective duration, or else the duration to worst, in years.
