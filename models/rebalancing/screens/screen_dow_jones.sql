{{ config(materialized='view') }}

with snapshots as (
    select
        *,
        {{ lower_of_two('sp_notch', 'moodys_notch') }} as notch
    from {{ ref('bond_snapshots') }}
    where family = 'sp2'
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        {{ has_recent_price('snapshots.external_price_age_days') }} as passes_recent_price,
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration = 'public' as passes_registration,
        snapshots.coupon_type = 'fixed' and snapshots.coupon_rate > 0 as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        snapshots.is_us_issued as passes_country,
        snapshots.gics_sector is not null as passes_has_sector,
        {{ has_min_amount() }} as passes_min_amount,
        snapshots.maturity_date
        > greatest({{ months_after_rebalance('limits.min_maturity_months') }}, snapshots.next_scheduled_date)
            as passes_maturity
    from {{ screen_inputs('dow_jones') }}
)

{{ screen_result('rules') }}
