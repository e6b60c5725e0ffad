with lists as (
    select distinct index_id, as_of_date, family from {{ ref('stg_holdings') }}
    inner join {{ ref('indices') }} using (index_id)
),

-- The pro-forma sees no list from after the latest day.
latest as (
    select
        lists.index_id,
        rebalances.rebalance_key,
        max(lists.as_of_date) as as_of_date
    from {{ ref('rebalances') }} as rebalances
    cross join {{ ref('build_span') }} as span
    inner join lists
        on rebalances.family = lists.family and lists.as_of_date <= least(rebalances.rebalance_date, span.last_date)
    group by lists.index_id, rebalances.rebalance_key
)

select
    holdings.index_id as portfolio_id,
    latest.rebalance_key,
    holdings.as_of_date as list_date,
    holdings.bond_id,
    bonds.bond_key,
    holdings.par_amount
from {{ ref('stg_holdings') }} as holdings
inner join latest on holdings.index_id = latest.index_id and holdings.as_of_date = latest.as_of_date
left join {{ ref('bonds') }} as bonds on holdings.bond_id = bonds.bond_id
where holdings.par_amount <> 0
