-- A currency's curve is its latest complete one, at most a week old. A carried price needs that of its own day.
with valued_days as (
    select distinct valuation_date from {{ valued_days() }} as days
),

days as (
    select valuation_date from valued_days
    union distinct
    select prices.price_date - prices.age_days::integer from {{ ref('filled_prices') }} as prices
    semi join valued_days on prices.price_date = valued_days.valuation_date
),

latest as (
    select
        days.valuation_date,
        curves.*
    from {{ ref('complete_curves') }} as curves
    inner join days on curves.curve_date between days.valuation_date - {{ curve_life_days() }} and days.valuation_date
    qualify curves.curve_date = max(curves.curve_date) over (partition by curves.currency, days.valuation_date)
)

select
    (dense_rank() over (order by currency, valuation_date) - 1)::integer as curve_key,
    *
from latest
