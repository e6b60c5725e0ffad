{{ config(materialized='view') }}

-- Each position at its rebalance, and what is left of it on later days. The pro-forma is valued on the latest.
with rebalances as (
    select * from {{ ref('rebalances') }}
),

later_days as (
    select distinct days.period_key, days.valuation_date from {{ ref('period_days') }} as days
    inner join rebalances on days.period_key = rebalances.period_key
    where
        (days.has_statistics or days.valuation_date = rebalances.held_until_date)
        and days.valuation_date not in (rebalances.rebalance_date, rebalances.next_rebalance_date)
),

left_over as (
    select segments.period_key, segments.bond_key, later_days.valuation_date, segments.held_fraction
    from {{ ref('holding_segments') }} as segments
    inner join later_days
        on
            segments.period_key = later_days.period_key
            and segments.from_date <= later_days.valuation_date
            and segments.until_date > later_days.valuation_date
    where segments.held_fraction > 0
),

positions as not materialized (
    select * from {{ ref('positions') }}
)

select
    positions.*,
    rebalances.closing_date as statistic_date,
    positions.par_amount * positions.awf as quantity
from positions
inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
union all
select
    positions.*,
    left_over.valuation_date,
    positions.par_amount * positions.awf * left_over.held_fraction
from positions
inner join left_over on positions.period_key = left_over.period_key and positions.bond_key = left_over.bond_key
