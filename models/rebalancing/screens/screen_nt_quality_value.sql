{{ config(materialized='view') }}

with snapshots as (
    select
        *,
        {{ average_rating('sp_notch', 'moodys_notch', 'fitch_notch') }} as notch
    from {{ ref('bond_snapshots') }}
    where family = 'nt'
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration in ('public', '144a_rights') as passes_registration,
        snapshots.market <> 'eurobond' as passes_market,
        snapshots.coupon_type <> 'floating' as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        case when snapshots.coupon_type = 'fixed_to_float' then snapshots.float_date else snapshots.maturity_date end
            as tested_maturity_date,
        {{ months_after_rebalance('limits.min_maturity_months') }} as earliest_maturity_date,
        {{ months_after_rebalance('limits.max_maturity_months') }} - 1 as latest_maturity_date,
        tested_maturity_date between earliest_maturity_date and latest_maturity_date as passes_maturity
    from {{ screen_inputs('nt_quality_value') }}
)

{{ screen_result('rules') }}
