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
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        snapshots.coupon_type <> 'floating' as passes_coupon_type,
        {{ is_above_moodys_floor('snapshots.moodys_notch') }} as passes_rating_floor,
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        snapshots.effective_maturity_date as tested_maturity_date,
        -- A bond must mature after the screen's least term, but may start to float on that very day.
        greatest(
            snapshots.next_scheduled_date + 1,
            {{ months_after_rebalance('limits.min_maturity_months') }}
            + (snapshots.coupon_type <> 'fixed_to_float')::integer
        ) as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('sp2') }}
)

{{ screen_result('rules') }}
