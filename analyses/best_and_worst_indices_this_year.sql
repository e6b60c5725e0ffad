-- Which indices have done best and worst this year, and at what risk?
select
    indices.index_name,
    periods.total_return,
    periods.volatility,
    periods.max_drawdown
from {{ ref('fct_period_returns') }} as periods
inner join {{ ref('dim_indices') }} as indices on periods.index_id = indices.index_id
where periods.period_type = 'year_to_date'
order by periods.total_return desc
