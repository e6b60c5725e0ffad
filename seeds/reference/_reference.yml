seeds:
  - name: iso_codes
    description: ISO 3166 countries and ISO 4217 currencies, with other spellings.
    config:
      column_types:
        domain: varchar
        code: varchar
        spellings: varchar
  - name: spellings
    description: Our codes, each with the other spellings that vendors use.
    config:
      column_types:
        domain: varchar
        code: varchar
        spellings: varchar
  - name: usual_fx_rates
    description: Ranges outside which a currency's rate is probably inverted.
    config:
      column_types:
        currency: varchar
        from_date: date
        lowest_usd_per_unit: double
        highest_usd_per_unit: double
