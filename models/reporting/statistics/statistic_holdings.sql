{{ config(materialized='view') }}

-- Each position at its rebalance, and what is left of it on the latest day. The pro-forma is valued on that day.
with rebalances as (
    select * from {{ ref('rebalances') }}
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
    rebalances.held_until_date,
    positions.par_amount * positions.awf * ends.held_fraction
from positions
inner join rebalances
    on
        positions.rebalance_key = rebalances.rebalance_key
        and rebalances.held_until_date not in (rebalances.rebalance_date, rebalances.next_rebalance_date)
inner join {{ ref('period_ends') }} as ends
    on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
where ends.held_fraction > 0
