with live as (
    select rebalance_key, count(*)::integer as live_count from {{ ref('snapshot_keys') }}
    group by rebalance_key
)

select
    indices.index_id,
    rebalances.rebalance_date,
    by_rule.rule,
    live.live_count,
    by_rule.removed_count,
    by_rule.alone_count,
    coalesce(totals.bond_count, 0) as member_count,
    rebalances.is_proforma
from {{ ref('funnel') }} as by_rule
inner join live using (rebalance_key)
left join {{ ref('portfolio_totals') }} as totals using (portfolio_id, rebalance_key)
inner join {{ ref('rebalances') }} as rebalances using (rebalance_key)
inner join {{ ref('indices') }} as indices using (portfolio_id)
where indices.missing_tables is null and coalesce(rebalances.rebalance_date <= indices.end_date, true)
order by indices.index_id asc, rebalances.rebalance_date asc, by_rule.removed_count desc, by_rule.rule asc
