{{ config(materialized='view') }}

with snapshots as (
    {{ rated_snapshots('sp500', family='sp500') }}
),

rules as (
    select
        {{ common_rules() }},
        -- recent_price: The bond has an external price that is at most {price_age} old on the reference date.
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        {{ has_item('snapshots.equity_indices', "'sp500'") }} as passes_in_sp500,
        not snapshots.is_spv as passes_not_spv,
        -- currency: The bond is in U.S. dollars.
        snapshots.currency = 'USD' as passes_currency,
        -- registration: The bond is public or 144A, with or without registration rights.
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        -- market: The bond is not a eurobond.
        snapshots.market <> 'eurobond' as passes_market,
        -- coupon_type: The coupon is fixed, zero, stepped or fixed-to-float.
        snapshots.coupon_type in ('fixed', 'zero', 'step', 'fixed_to_float') as passes_coupon_type,
        snapshots.coupon_type <> 'fixed_to_float' or snapshots.first_call_date <= snapshots.float_date
            as passes_callable_before_float,
        {{ is_above_moodys_floor('snapshots.moodys_notch') }} as passes_rating_floor,
        -- min_amount: The amount outstanding is at least {min_amount}.
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- maturity: The bond matures at least {min_maturity} after the rebalance, and after the next one. A
        --   fixed-to-float bond counts to its float date.
        snapshots.effective_maturity_date as tested_maturity_date,
        greatest({{ months_after_rebalance('limits.min_maturity_months') }}, snapshots.next_scheduled_date + 1)
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('sp500') }}
)

{{ screen_result('rules') }}
