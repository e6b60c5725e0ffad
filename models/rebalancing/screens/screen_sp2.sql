{{ config(materialized='view') }}

with snapshots as (
    select
        *,
        {{ lowest_rating(['sp_notch', 'moodys_notch', 'fitch_notch']) }} as notch
    from {{ ref('bond_snapshots') }}
    where family = 'sp2'
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        {{ has_recent_price('snapshots.external_price_age_days') }} as passes_recent_price,
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        snapshots.coupon_type <> 'floating' as passes_coupon_type,
        {{ is_above_moodys_floor('snapshots.moodys_notch') }} as passes_rating_floor,
        {{ has_min_amount() }} as passes_min_amount,
        snapshots.effective_maturity_date > snapshots.next_scheduled_date and case
            when snapshots.coupon_type = 'fixed_to_float'
                then snapshots.effective_maturity_date >= {{ months_after_rebalance('limits.min_maturity_months') }}
            else snapshots.effective_maturity_date > {{ months_after_rebalance('limits.min_maturity_months') }}
        end as passes_maturity
    from {{ screen_inputs('sp2') }}
)

{{ screen_result('rules') }}
