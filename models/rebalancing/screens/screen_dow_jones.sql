{{ config(materialized='view') }}

with snapshots as (
    {{ rated_snapshots('dow_jones', family='sp2') }}
),

rules as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        -- A new member needs no recent price, so select_dow_jones applies that rule.
        {{ price_age('snapshots.external_price_age_days') }},
        -- currency: The bond is in U.S. dollars.
        snapshots.currency = 'USD' as passes_currency,
        -- registration: The bond is publicly registered.
        snapshots.registration = 'public' as passes_registration,
        -- coupon_type: The coupon is fixed and above zero.
        snapshots.coupon_type = 'fixed' and snapshots.coupon_rate > 0 as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        -- country: The issuer is incorporated in the U.S.
        snapshots.is_us_issued as passes_country,
        snapshots.gics_sector is not null as passes_has_sector,
        -- min_amount: The amount outstanding is at least {min_amount}.
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        -- maturity: The bond matures more than {min_maturity} after the rebalance, and after the next one.
        snapshots.maturity_date as tested_maturity_date,
        greatest({{ months_after_rebalance('limits.min_maturity_months') }}, snapshots.next_scheduled_date) + 1
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('dow_jones') }}
)

{{ screen_result('rules') }}
