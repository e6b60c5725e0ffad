select
    days.index_id,
    days.level_date,
    coalesce(carried.bond_count, 0) as carried_count,
    coalesce(carried.carried_value / nullif(days.portfolio_value, 0), 0) as carried_weight,
    median(carried_weight) over (
        partition by days.index_id order by days.level_date rows between 60 preceding and 20 following
    ) as usual_carried_weight
from {{ ref('index_days') }} as days
inner join {{ ref('indices') }} as indices on days.index_id = indices.index_id
left join {{ ref('carried_values') }} as carried
    on
        indices.portfolio_id = carried.portfolio_id
        and days.period_key = carried.period_key
        and days.level_date = carried.valuation_date
order by days.index_id, days.level_date
