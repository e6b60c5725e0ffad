# Written by `make sample`. Every name and number in these tables is invented.
seeds:
  - name: sample_issuers
    description: Invented issuers, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        issuer_id: varchar
        effective_date: date
        issuer_name: varchar
        parent_id: varchar
        country_of_incorporation: varchar
        country_of_risk: varchar
        issuer_type: varchar
        is_spv: boolean
        gics_sector: varchar
  - name: sample_bonds
    description: Invented bonds, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        issuer_id: varchar
        currency: varchar
        coupon_rate: double
        dated_date: date
        maturity_date: date
        issue_date: date
        first_coupon_date: date
        coupon_frequency: varchar
        day_count: varchar
        coupon_type: varchar
        float_date: date
        first_call_date: date
        first_call_price: double
        registration: varchar
        market: varchar
        seniority: varchar
        features: varchar
        tap_of: varchar
        funge_date: date
        description: varchar
        isin: varchar
        cusip: varchar
        last_coupon_date: date
        float_frequency: varchar
        float_day_count: varchar
  - name: sample_amounts
    description: Invented amounts, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        effective_date: date
        amount_outstanding: double
  - name: sample_ratings
    description: Invented ratings, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        agency: varchar
        effective_date: date
        rating: varchar
  - name: sample_prices
    description: Invented prices, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        price_date: date
        price: double
        ask_price: double
        is_external: boolean
        accrued: double
  - name: sample_coupon_rates
    description: Invented coupon rates, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        effective_date: date
        coupon_rate: double
  - name: sample_events
    description: Invented events, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        event_date: date
        event_type: varchar
        price: double
        fraction: double
  - name: sample_analytics
    description: Invented analytics, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        bond_id: varchar
        as_of_date: date
        yield_pct: double
        oas_bp: double
        effective_duration: double
        volume_1m: double
        volume_3m: double
        value_score: double
        quality_score: double
  - name: sample_fx_rates
    description: Invented FX rates, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        rate_date: date
        currency: varchar
        usd_per_unit: double
        forward_1m: double
  - name: sample_equity_members
    description: Invented equity members, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        equity_index: varchar
        issuer_id: varchar
        start_date: date
        end_date: date
  - name: sample_market_caps
    description: Invented market caps, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        issuer_id: varchar
        as_of_date: date
        market_cap: double
  - name: sample_withholding_rates
    description: Invented withholding rates, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        country: varchar
        effective_date: date
        rate: double
  - name: sample_fundamentals
    description: Invented fundamentals, used when BONDINDEX_DATA is not set.
    config:
      column_types:
        issuer_id: varchar
        period_end: date
        filing_date: date
        revenue: double
        operating_income: double
        operating_cash_flow: double
        total_assets: double
        total_liabilities: double
        net_debt_to_ebitda: double
