select
    returns.index_id,
    returns.level_date,
    returns.total_return,
    returns.price_return,
    returns.interest_return,
    levels.total_return_level,
    levels.price_return_level,
    levels.interest_return_level,
    coalesce(returns.level_date < indices.launch_date, false) or returns.level_date <= {{ closed_date() }}
        as is_back_tested,
    returns.is_legacy
from {{ ref('index_returns') }} as returns
inner join {{ ref('chained_levels') }} as levels using (index_id, level_date)
inner join {{ ref('indices') }} as indices on returns.index_id = indices.index_id
anti join {{ closed('levels') }} as closed
    on returns.index_id = closed.index_id and returns.level_date = closed.level_date

union all by name

select * from {{ closed('levels') }}
order by index_id, level_date
