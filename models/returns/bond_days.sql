{{ config(materialized='view') }}

-- Per 100 of par bought at the rebalance. Never stored: there is a row for every price.
with accrued as (
    select
        segments.period_key,
        segments.bond_key,
        days.valuation_date,
        prices.price,
        prices.age_days,
        segments.held_fraction,
        segments.coupons_paid,
        segments.principal_cash,
        segments.interest_cash,
        {{ accrued_interest('segments', 'days.valuation_date') }} as accrued
    from {{ ref('daily_prices') }} as prices
    inner join {{ ref('period_days') }} as days on prices.price_date = days.valuation_date
    inner join {{ ref('holding_segments') }} as segments
        on
            days.period_key = segments.period_key
            and prices.bond_key = segments.bond_key
            and days.valuation_date >= segments.from_date
            and days.valuation_date < segments.until_date
)

select
    *,
    held_fraction * price + principal_cash as principal_value,
    held_fraction * accrued + interest_cash as interest_value
from accrued
