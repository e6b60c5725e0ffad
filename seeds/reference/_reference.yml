seeds:
  - name: iso_codes
    description: ISO 3166 countries and ISO 4217 currencies, with other spellings. Most currency names are the Unicode CLDR's.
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
  - name: usual_terms
    description: >-
      What stands in for a bond's blank terms, by its currency. Any other currency has the dollar's: half-yearly, 30/360
      and domestic.
    config:
      column_types:
        currency: varchar
        coupon_frequency: integer
        day_count: varchar
        market: varchar
  - name: price_move_limits
    description: >-
      How far a bond rated down to each notch may move in a day, apart from the market, before price_jump is raised: as a
      move in yield, but at least a share of its price. They hold at the default price_jump_fraction, and scale with it.
    config:
      column_types:
        worst_notch: integer
        yield_move_bp: double
        least_move: double
  - name: defaults
    description: >-
      What a blank vendor column is taken to mean. `rules` are those by which that can keep a bond out, each for all
      screens or after one family or screen. `screens` are those whose indices it can change, if not all. A summary
      names it always, never, when it has kept_out a bond, or when the column is all_blank.
    config:
      column_types:
        column_name: varchar
        table_name: varchar
        taken_as: varchar
        rules: varchar
        screens: varchar
        named_when: varchar
  - name: warnings
    description: The name of each kind of warning, and what it means.
    config:
      column_types:
        check_name: varchar
        meaning: varchar
