-- How a weight set on one reference date has grown by the next, without its cash.
with rebalances as (
    select * from {{ ref('rebalances') }}
),

held as (
    select portfolio_id, rebalance_key, bond_key from {{ ref('quality_value_universe') }}
    union all
    select portfolio_id, rebalance_key, bond_key from {{ ref('closed_selections') }}
    where is_latest and weight is not null
),

valuations as (
    select * from {{ ref('valuations') }}
    where
        valuation_date in (
            select unnest([nt.as_of_date, nt.closing_date]) from rebalances as nt
            where nt.family = 'nt'
        )
        and bond_key in (select held.bond_key from held)
)

select
    held.portfolio_id,
    following.rebalance_key,
    held.bond_key,
    case
        when removals.removal_date <= following.as_of_date then 0
        else coalesce(
            valued.usd_per_par * valued.outstanding / nullif(bought.outstanding, 0) / nullif(fixed.usd_per_par, 0), 0
        )
    end as growth
from held
inner join rebalances on held.rebalance_key = rebalances.rebalance_key
inner join rebalances as following
    on rebalances.family = following.family and rebalances.rebalance_key + 1 = following.rebalance_key
inner join valuations as fixed
    on held.bond_key = fixed.bond_key and rebalances.as_of_date = fixed.valuation_date
inner join valuations as bought
    on held.bond_key = bought.bond_key and rebalances.closing_date = bought.valuation_date
inner join valuations as valued
    on held.bond_key = valued.bond_key and following.as_of_date = valued.valuation_date
left join {{ ref('committee_removals') }} as removals
    on held.rebalance_key = removals.rebalance_key and held.bond_key = removals.bond_key
