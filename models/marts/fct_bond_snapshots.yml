models:
  - name: fct_bond_snapshots
    config: {meta: {grain: [family, rebalance_date, bond_id]}}
    description: >-
      One row for each family, rebalance (the coming one too) and live bond: the values that its rules were tried on.
    columns:
      - name: family
        data_type: varchar
        description: '{{ doc("family") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: as_of_date
        data_type: date
        description: The day as of which the values were read.
      - name: amount_outstanding
        data_type: double
        description: The amount in the bond's currency.
      - name: currency_min_amount
        data_type: double
        description: S&P International's minimum for the bond's currency.
      - name: sp_rating
        data_type: varchar
        description: S&P's rating. Null if it has none.
      - name: moodys_rating
        data_type: varchar
        description: Moody's rating.
      - name: fitch_rating
        data_type: varchar
        description: Fitch's rating.
      - name: price_age_days
        data_type: smallint
        description: Calendar days since the last price. Null if there is none that could count.
      - name: external_price_age_days
        data_type: smallint
        description: Calendar days since the last external price.
      - name: oas_bp
        data_type: double
        description: '{{ doc("oas_bp") }}'
      - name: effective_maturity_date
        data_type: date
        description: The float date of a fixed-to-float bond, else the maturity. Null for a perpetual.
      - name: issuer_type
        data_type: varchar
        description: corporate, government, agency, supranational or securitized.
      - name: is_spv
        data_type: boolean
        description: Whether the issuer is a special purpose vehicle.
      - name: country_of_incorporation
        data_type: varchar
        description: The issuing entity's country of incorporation.
      - name: country_of_risk
        data_type: varchar
        description: The issuing entity's country of risk.
      - name: parent_id
        data_type: varchar
        description: The ultimate parent.
      - name: parent_name
        data_type: varchar
        description: The ultimate parent's name.
      - name: gics_sector
        data_type: varchar
        description: The parent's sector.
      - name: equity_indices
        data_type: varchar
        description: The equity indices that the parent is in, joined by |.
      - name: default_event_date
        data_type: date
        description: The day of a default event that stood on some day from the reference date to the rebalance.
