{{ config(materialized='view') }}

with days as (
    select
        *,
        previous_held_fraction * (previous_price + previous_accrued) as opening_value
    from {{ ref('bond_day_pairs') }}
    where coalesce(previous_held_fraction, 1) > 0
)

select
    days.bond_id,
    days.valuation_date as price_date,
    days.price,
    days.accrued,
    coalesce(days.coupons_paid - days.previous_coupons_paid, 0) as coupon_paid,
    days.age_days > 0 as is_price_carried,
    (days.principal_value - days.previous_principal_value) / nullif(days.opening_value, 0) as price_return,
    (days.interest_value - days.previous_interest_value) / nullif(days.opening_value, 0) as interest_return,
    price_return + interest_return as total_return,
    replaced.reason as override_reason,
    replaced.successor_id
from days
left join {{ ref('replaced_prices') }} as replaced
    on days.bond_key = replaced.bond_key and days.valuation_date - days.age_days = replaced.price_date
-- A rebalance day ends one period and opens the next. The row with returns is kept.
qualify row_number() over (
    partition by days.bond_id, days.valuation_date order by days.opening_value is null, days.period_key
) = 1
