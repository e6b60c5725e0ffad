{{ config(materialized='view') }}

-- Nothing here sorts or groups, so the first rows come at once, and a filter on the day reaches the prices.
-- Each join has a step of its own, so that a reader's DuckDB keeps their order.
with named as (
    select
        prices.*,
        bonds.bond_id
    from {{ ref('daily_prices') }} as prices
    inner join {{ ref('bonds') }} as bonds on prices.bond_key = bonds.bond_key
),

period_prices as (
    select
        prices.*,
        days.period_key,
        days.previous_date,
        days.settlement_date,
        coalesce(days.previous_settlement_date, days.previous_date) as previous_accrual_date
    from named as prices
    inner join {{ ref('period_days') }} as days on prices.price_date = days.valuation_date
),

today as (
    {{ valued_prices('period_prices', with_terms=true) }}
),

with_previous as (
    select
        today.period_key,
        today.bond_key,
        today.bond_id,
        today.price_date,
        today.age_days,
        today.price,
        today.accrued,
        today.held_fraction,
        today.principal_value,
        today.interest_value,
        today.previous_date,
        today.settlement_date,
        today.coupons_paid - coalesce(eventful.coupons_paid, today.coupons_paid) as coupon_paid,
        coalesce(eventful.held_fraction, today.held_fraction) as previous_held_fraction,
        coalesce(eventful.price, today.previous_price) as previous_close,
        coalesce(eventful.accrued, {{ accrued_interest('today', 'today.previous_accrual_date') }}) as previous_accrued,
        previous_held_fraction * previous_close + coalesce(eventful.principal_cash, today.principal_cash)
            as previous_principal_value,
        previous_held_fraction * previous_accrued + coalesce(eventful.interest_cash, today.interest_cash)
            as previous_interest_value
    from today
    left join {{ ref('eventful_days') }} as eventful
        on
            today.period_key = eventful.period_key
            and today.bond_key = eventful.bond_key
            and today.price_date = eventful.valuation_date
)

-- On the day that it is bought, a bond has no previous close.
select
    * replace (
        case when previous_date is not null then previous_principal_value end as previous_principal_value,
        case when previous_date is not null then previous_interest_value end as previous_interest_value
    )
from with_previous
