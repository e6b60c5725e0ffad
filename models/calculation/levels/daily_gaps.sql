{{ config(database=store()) }}

with held as (
    select distinct period_key, bond_key from {{ ref('positions') }}
    where is_off_side
),

ages as (
    select bond_key, price_date as valuation_date, age_days from {{ ref('filled_prices') }}
    semi join held using (bond_key)
),

quotes as (
    select
        period_key,
        bond_key,
        valuation_date,
        valuation_date - coalesce(ages.age_days, 0)::integer as quote_date
    from held
    inner join {{ ref('period_days') }} using (period_key)
    left join ages using (bond_key, valuation_date)
),

gaps as (
    {{ with_price_gaps('quotes') }}
),

days as (
    select
        period_key,
        bond_key,
        valuation_date as price_date,
        coalesce(gaps.gap, 0) as gap,
        lag(coalesce(gaps.gap, 0), 1, 0) over (partition by period_key, bond_key order by valuation_date)
            as previous_gap
    from quotes
    left join gaps using (period_key, bond_key, valuation_date)
)

select days.*, segments.held_fraction
from {{ ref('holding_segments') }} as segments
inner join days
    on
        segments.period_key = days.period_key
        and segments.bond_key = days.bond_key
        and segments.from_date <= days.price_date
        and segments.until_date > days.price_date
where days.gap <> 0 or days.previous_gap <> 0
order by days.price_date
