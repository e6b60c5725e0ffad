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
        -- A new member needs no recent price, so select_dow_jones applies that rule.
        {{ price_age('snapshots.external_price_age_days') }},
        snapshots.currency = 'USD' as passes_currency,
        snapshots.registration = 'public' as passes_registration,
        snapshots.coupon_type = 'fixed' and snapshots.coupon_rate > 0 as passes_coupon_type,
        {{ is_investment_grade('snapshots.notch') }} as passes_investment_grade,
        snapshots.is_us_issued as passes_country,
        snapshots.gics_sector is not null as passes_has_sector,
        {{ least_amount() }} as least_amount,
        snapshots.amount_outstanding >= least_amount as passes_min_amount,
        snapshots.maturity_date as tested_maturity_date,
        greatest({{ months_after_rebalance('limits.min_maturity_months') }}, snapshots.next_scheduled_date) + 1
            as earliest_maturity_date,
        tested_maturity_date >= earliest_maturity_date as passes_maturity
    from {{ screen_inputs('dow_jones') }}
)

{{ screen_result('rules') }}
