-- What separates an index's monthly return from its bonds' total return in dollars.
select
    days.index_id,
    rebalances.rebalance_date,
    rebalances.held_until_date as end_date,
    product(1 + days.total_return order by days.level_date)
    - product(days.portfolio_value / days.previous_value order by days.level_date) as contribution
from {{ ref('index_days') }} as days
inner join {{ ref('indices') }} as indices on days.index_id = indices.index_id
inner join {{ ref('rebalances') }} as rebalances on days.rebalance_key = rebalances.rebalance_key
where (indices.currency <> 'USD' or indices.return_type <> 'total') and days.previous_value is not null
group by days.index_id, rebalances.rebalance_date, rebalances.held_until_date
