{{ config(materialized='view') }}

with snapshots as (
    {{ rated_snapshots('nt_quality_value', family='nt') }}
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
        -- registration: The bond is public, or 144A with registration rights.
        snapshots.registration in ('public', '144a_rights') as passes_registration,
        -- market: The bond is not a eurobond.
        snapshots.market <> 'eurobond' as passes_market,
        -- coupon_type: The bond is not a floating-rate note.
        snapshots.coupon_type <> 'floating' as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        -- min_amount: The amount outstanding is at least {min_amount}.
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- maturity: The bond matures at least {min_maturity} and less than {max_maturity} after the rebalance. A
        --   fixed-to-float bond counts to its float date.
        case when snapshots.coupon_type = 'fixed_to_float' then snapshots.float_date else snapshots.maturity_date end
            as tested_maturity_date,
        {{ months_after_rebalance('limits.min_maturity_months') }} as earliest_maturity_date,
        {{ months_after_rebalance('limits.max_maturity_months') }} - 1 as latest_maturity_date,
        tested_maturity_date between earliest_maturity_date and latest_maturity_date as passes_maturity
    from {{ screen_inputs('nt_quality_value') }}
)

{{ screen_result('rules') }}
