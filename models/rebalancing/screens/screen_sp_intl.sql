{{ config(materialized='view') }}

with snapshots as (
    select
        own.*,
        -- A tap that neither agency rates takes the ratings of the bond it taps.
        coalesce(
            {{ lower_of_two('own.sp_notch', 'own.moodys_notch') }},
            {{ lower_of_two('tapped.sp_notch', 'tapped.moodys_notch') }}
        ) as notch
    from {{ ref('bond_snapshots') }} as own
    left join {{ ref('bond_history') }} as tapped
        on
            own.tap_of_key = tapped.bond_key
            and own.as_of_date >= tapped.from_date
            and own.as_of_date < tapped.until_date
    where own.family = 'sp_intl'
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        {{ price_age('snapshots.external_price_age_days') }},
        -- The family's own pricing rule depends on membership, so select_yield_cut applies it.
        {{ uses_own_pricing_rule() }} or tested_price_age_days <= oldest_price_days as passes_recent_price,
        countries.country is not null as passes_country,
        currencies.currency is not null as passes_currency,
        currencies.currency is null or (snapshots.market = 'domestic') = currencies.is_domestic_market
            as passes_market,
        currencies.min_amount as least_amount,
        currencies.currency is null or snapshots.amount_outstanding >= least_amount as passes_min_amount,
        snapshots.registration <> 'private' as passes_registration,
        snapshots.coupon_type = 'fixed' and snapshots.coupon_rate > 0 as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        snapshots.maturity_date as tested_maturity_date,
        {{ add_months('snapshots.next_scheduled_date', 'limits.min_maturity_months') }} + 1
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('sp_intl') }}
    left join {{ ref('international_countries') }} as countries on snapshots.country_of_risk = countries.country
    left join {{ ref('international_currencies') }} as currencies on snapshots.currency = currencies.currency
)

{{ screen_result('rules') }}
