{{ config(database=store()) }}

with days as (
    select * from {{ ref('period_days') }}
    where previous_date is not null
),

segments as not materialized (
    select * from {{ ref('holding_segments') }}
),

closed_days as (
    select
        period_key,
        valuation_date,
        previous_date + unnest(range(1, valuation_date - previous_date))::integer as closed_date
    from days
),

-- It was priced on a closed day, so its previous price is not that of the previous close.
reopenings as (
    select
        closed_days.period_key,
        history.bond_key,
        closed_days.valuation_date,
        arg_min(history.previous_price, history.price_date) as price
    from {{ ref('price_history') }} as history
    inner join closed_days on history.price_date = closed_days.closed_date
    where history.days_since > 0
    group by all
),

-- Since the previous close it has paid, defaulted or been redeemed.
turns as (
    select
        segments.period_key,
        segments.bond_key,
        days.valuation_date,
        segments.held_fraction,
        segments.coupons_paid,
        segments.principal_cash,
        segments.interest_cash,
        {{ accrued_interest('segments', 'coalesce(days.previous_settlement_date, days.previous_date)') }} as accrued
    from segments
    inner join days
        on
            segments.period_key = days.period_key
            and segments.until_date > days.previous_date
            and segments.until_date <= days.valuation_date
    where segments.from_date <= days.previous_date
)

select * from turns
full join reopenings using (period_key, bond_key, valuation_date)
