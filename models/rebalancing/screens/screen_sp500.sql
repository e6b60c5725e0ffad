{{ config(materialized='view') }}

with snapshots as (
    select
        *,
        {{ lowest_rating(['sp_notch', 'moodys_notch', 'fitch_notch']) }} as notch
    from {{ ref('bond_snapshots') }}
    where family = 'sp500'
),

rules as (
    select
        {{ common_rules() }},
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        {{ has_item('snapshots.equity_indices', "'sp500'") }} as passes_in_sp500,
        not snapshots.is_spv as passes_not_spv,
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        snapshots.market <> 'eurobond' as passes_market,
        snapshots.coupon_type in ('fixed', 'zero', 'step', 'fixed_to_float') as passes_coupon_type,
        snapshots.coupon_type <> 'fixed_to_float' or snapshots.first_call_date <= snapshots.float_date
            as passes_callable_before_float,
        {{ is_above_moodys_floor('snapshots.moodys_notch') }} as passes_rating_floor,
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        snapshots.effective_maturity_date as tested_maturity_date,
        greatest({{ months_after_rebalance('limits.min_maturity_months') }}, snapshots.next_scheduled_date + 1)
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('sp500') }}
)

{{ screen_result('rules') }}
