{{ config(materialized='view') }}

with snapshots as (
    {{ rated_snapshots('nt_corp', family='nt') }}
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        -- recent_price: The bond has a price that is at most {price_age} old on the reference date.
        {{ price_age('snapshots.price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        -- currency: The bond is in U.S. dollars.
        snapshots.currency = 'USD' as passes_currency,
        -- registration: The bond is public or 144A, with or without registration rights.
        snapshots.registration in ('public', '144a', '144a_rights') as passes_registration,
        -- market: The bond is not a eurobond.
        snapshots.market <> 'eurobond' as passes_market,
        -- min_amount: The amount outstanding is at least {min_amount}.
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- maturity: The bond matures at least {min_maturity} after the rebalance. A perpetual counts to its first
        --   call.
        coalesce(snapshots.maturity_date, snapshots.first_call_date) as tested_maturity_date,
        {{ months_after_rebalance('limits.min_maturity_months') }} as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('nt_corp') }}
)

{{ screen_result('rules') }}
