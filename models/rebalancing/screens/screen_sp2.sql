{{ config(materialized='view') }}

with snapshots as (
    {{ rated_snapshots('sp2', family='sp2') }}
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        -- recent_price: The bond has an external price that is at most {price_age} old on the reference date.
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        -- currency: The bond is in U.S. dollars.
        snapshots.currency = 'USD' as passes_currency,
        -- registration: The bond is public or 144A, with or without registration rights.
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        -- coupon_type: The bond is not a floating-rate note.
        snapshots.coupon_type <> 'floating' as passes_coupon_type,
        {{ is_above_moodys_floor('snapshots.moodys_notch') }} as passes_rating_floor,
        -- min_amount: The amount outstanding is at least {min_amount}.
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- maturity: The bond matures more than {min_maturity} after the rebalance, and after the next one. A
        --   fixed-to-float bond counts to its float date, which must be at least {min_maturity} away.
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
