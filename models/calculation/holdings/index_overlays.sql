-- What separates an index's monthly return from the total return in dollars of the bonds that it took at the rebalance.
with months as (
    select
        days.index_id,
        days.rebalance_key,
        product(1 + days.total_return order by days.level_date) as growth,
        coalesce(product(days.portfolio_value / days.previous_value order by days.level_date), 1) as dollar_growth,
        count(days.taken_on) > 0 as has_traded
    from {{ ref('index_days') }} as days
    where days.previous_date is not null and (days.previous_value is not null or days.taken_on is not null)
    group by days.index_id, days.rebalance_key
)

select
    months.index_id,
    rebalances.rebalance_date,
    rebalances.held_until_date as end_date,
    case
        when indices.currency <> 'USD' or indices.return_type <> 'total' or rebalances.entry_cost is not null
            then
                months.growth - months.dollar_growth
                * (1 + coalesce(rebalances.entry_cost / rebalances.closing_value, 0))
    end as contribution,
    rebalances.entry_cost is not null as has_entry,
    case
        when months.has_traded
            then months.dollar_growth - coalesce(untraded.portfolio_value / rebalances.closing_value, 1)
    end as trading
from months
inner join {{ ref('indices') }} as indices on months.index_id = indices.index_id
inner join {{ ref('index_rebalances') }} as rebalances
    on months.index_id = rebalances.index_id and months.rebalance_key = rebalances.rebalance_key
left join {{ ref('portfolio_days') }} as untraded
    on
        rebalances.portfolio_id = untraded.portfolio_id
        and rebalances.period_key = untraded.period_key
        and rebalances.held_until_date = untraded.valuation_date
        and untraded.taken_on is null
where coalesce(contribution, trading) is not null
