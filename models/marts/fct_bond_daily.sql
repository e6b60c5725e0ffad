{{ config(materialized='view') }}

with days as (
    select
        *,
        nullif(previous_held_fraction * (previous_close + previous_accrued), 0) as opening_value
    from {{ ref('bond_days') }}
    where previous_held_fraction > 0 and settlement_date is null
)

select
    days.bond_id,
    days.price_date,
    days.price,
    days.accrued,
    days.coupon_paid,
    days.age_days > 0 as is_price_carried,
    (days.principal_value - days.previous_principal_value) / days.opening_value as price_return,
    (days.interest_value - days.previous_interest_value) / days.opening_value as interest_return,
    price_return + interest_return as total_return,
    replaced.reason as override_reason,
    replaced.successor_id
from days
left join {{ ref('first_days') }} as firsts on days.period_key = firsts.period_key and days.bond_key = firsts.bond_key
left join {{ ref('replaced_prices') }} as replaced
    on days.bond_key = replaced.bond_key and days.price_date - days.age_days = replaced.price_date
where coalesce(days.price_date > firsts.shown_after, days.previous_date is not null)
