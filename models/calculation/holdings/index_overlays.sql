-- What separates an index's monthly return from its bonds' total return in dollars.
select
    days.index_id,
    rebalances.rebalance_date,
    rebalances.held_until_date as end_date,
    product(1 + days.total_return order by days.level_date)
    - product(days.portfolio_value / days.previous_value order by days.level_date)
    * (1 + coalesce(any_value(rebalances.entry_cost / rebalances.closing_value), 0)) as contribution,
    bool_or(rebalances.entry_cost is not null) as has_entry
from {{ ref('index_days') }} as days
inner join {{ ref('indices') }} as indices on days.index_id = indices.index_id
inner join {{ ref('index_rebalances') }} as rebalances
    on days.index_id = rebalances.index_id and days.rebalance_key = rebalances.rebalance_key
where
    (indices.currency <> 'USD' or indices.return_type <> 'total' or rebalances.entry_cost is not null)
    and days.previous_value is not null
group by days.index_id, rebalances.rebalance_date, rebalances.held_until_date
