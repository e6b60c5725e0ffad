with pairs as (
    select index_id, benchmark_id from {{ ref('indices') }}
    where benchmark_id is not null
),

held as (
    select * from {{ ref('fct_constituent_returns') }}
    where index_id in (select unnest([pairs.index_id, pairs.benchmark_id]) from pairs)
),

active as (
    {{ active_holdings('pairs', 'held') }}
),

asked as (
    select
        active.index_id,
        active.benchmark_id,
        active.rebalance_date,
        active.bond_id,
        others.portfolio_id,
        others.screen,
        rebalances.rebalance_key,
        bonds.bond_key
    from active
    inner join {{ ref('indices') }} as others
        on if(active.held_by = 'index', active.benchmark_id, active.index_id) = others.index_id
    inner join {{ ref('rebalances') }} as rebalances
        on others.family = rebalances.family and active.rebalance_date = rebalances.rebalance_date
    inner join {{ ref('bonds') }} as bonds on active.bond_id = bonds.bond_id
    where active.held_by <> 'both'
),

judged as (
    {{ verdicts_on('asked') }}
)

select
    active.*,
    judged.rules as failed_rules,
    active.rebalance_date > span.last_date as is_proforma
from active
left join judged using (index_id, benchmark_id, rebalance_date, bond_id)
cross join {{ ref('build_span') }} as span
order by active.index_id, active.rebalance_date, active.bond_id
