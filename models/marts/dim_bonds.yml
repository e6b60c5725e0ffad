models:
  - name: dim_bonds
    config: {meta: {grain: [bond_id], open_rows: all}}
    description: One row for each bond, with its latest terms.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: description
        data_type: varchar
        description: The vendor's description.
      - name: issuer_id
        data_type: varchar
        description: The issuing entity.
      - name: currency
        data_type: varchar
        description: The bond's currency.
      - name: coupon_rate
        data_type: double
        description: The bond's own rate in percent, before steps and fixings.
      - name: coupon_type
        data_type: varchar
        description: fixed, zero, step, floating, fixed_to_float or pik.
      - name: coupon_frequency
        data_type: integer
        description: Coupons a year.
      - name: day_count
        data_type: varchar
        description: The day count convention.
      - name: issue_date
        data_type: date
        description: The day on which the issue became known.
      - name: dated_date
        data_type: date
        description: The day from which interest accrues. Null for a seasoned bond that has none.
      - name: maturity_date
        data_type: date
        description: The final maturity. Null for a perpetual.
      - name: float_date
        data_type: date
        description: The day on which a fixed-to-float bond starts to float.
      - name: first_call_date
        data_type: date
        description: The first scheduled call.
      - name: registration
        data_type: varchar
        description: public, 144a_rights, 144a, reg_s or private.
      - name: market
        data_type: varchar
        description: domestic, global or eurobond.
      - name: seniority
        data_type: varchar
        description: senior or subordinated.
      - name: features
        data_type: varchar
        description: The feature tags, joined by |. A bond with a call date has `callable`.
      - name: default_date
        data_type: date
        description: The day of its first default event.
      - name: end_date
        data_type: date
        description: The day on which it matures, or is fully redeemed, funged or removed from every index for good.
      - name: last_coupon_date
        data_type: date
        description: The last coupon before maturity.
      - name: float_frequency
        data_type: integer
        description: Coupons a year from the float date.
      - name: float_day_count
        data_type: varchar
        description: The day count from the float date.
      - name: isin
        data_type: varchar
        description: '{{ doc("isin") }}'
      - name: cusip
        data_type: varchar
        description: '{{ doc("cusip") }}'
      - name: float_margin_bp
        data_type: double
        description: '{{ doc("float_margin_bp") }}'
