-- A currency's curve is its latest complete one, at most a week old.
with days as (
    select distinct unnest([as_of_date, closing_date]) as valuation_date from {{ ref('rebalances') }}
),

latest as (
    select
        days.valuation_date,
        curves.* exclude (source_file)
    from {{ ref('stg_yield_curves') }} as curves
    inner join days on curves.curve_date between days.valuation_date - 7 and days.valuation_date
    anti join {{ ref('curve_faults') }} as faults
        on
            curves.currency = faults.currency
            and curves.curve_date = faults.curve_date
            and (faults.left_out = 'curve' or (faults.left_out = 'point' and curves.tenor_years = faults.tenor_years))
    qualify curves.curve_date = max(curves.curve_date) over (partition by curves.currency, days.valuation_date)
)

select
    (dense_rank() over (order by currency, valuation_date) - 1)::integer as curve_key,
    *
from latest
