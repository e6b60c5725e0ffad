{{ config(materialized='view') }}

with snapshots as (
    select
        own.*,
        -- A tap that neither agency rates takes the ratings of the bond it taps.
        coalesce({{ composite_rating('own.') }}, {{ composite_rating('tapped.') }}) as notch
    from {{ ref('bond_snapshots') }} as own
    cross join {{ rating_of('sp_intl') }} as rating
    left join {{ ref('bond_history') }} as tapped
        on
            own.tap_of_key = tapped.bond_key
            and own.as_of_date >= tapped.from_date
            and own.as_of_date < tapped.until_date
    where own.family = 'sp_intl'
),

rules as (
    select
        -- rated: An agency that counts rates the bond, or else the bond that it taps. Its composite rating is
        --   {rating}.
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        -- recent_price: With daily prices, the selection applies the family's own pricing rule. Otherwise the bond
        --   has an external price that is at most {price_age} old.
        {{ price_age('snapshots.external_price_age_days') }},
        {{ uses_own_pricing_rule() }} or tested_price_age_days <= oldest_price_days as passes_recent_price,
        -- country: The issuer's country of risk is one of these: {countries}.
        countries.country is not null as passes_country,
        -- currency: The bond is in one of these currencies: {currencies}.
        currencies.currency is not null as passes_currency,
        -- market: The bond is a eurobond or global issue if it is in {eurobond_currencies}, and otherwise a domestic
        --   one.
        currencies.currency is null or (snapshots.market = 'domestic') = currencies.is_domestic_market
            as passes_market,
        -- min_amount: The amount outstanding is at least {currency_amounts}.
        currencies.min_amount as least_amount,
        currencies.currency is null or snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- registration: The bond is not a private placement.
        snapshots.registration <> 'private' as passes_registration,
        -- coupon_type: The coupon is fixed and above zero.
        snapshots.coupon_type = 'fixed' and snapshots.coupon_rate > 0 as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        -- maturity: The bond matures more than {min_maturity} after the next rebalance.
        snapshots.maturity_date as tested_maturity_date,
        {{ add_months('snapshots.next_scheduled_date', 'limits.min_maturity_months') }} + 1
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('sp_intl') }}
    left join {{ ref('international_countries') }} as countries on snapshots.country_of_risk = countries.country
    left join {{ ref('international_currencies') }} as currencies on snapshots.currency = currencies.currency
)

{{ screen_result('rules') }}
