with common_days as (
    select
        levels.index_id,
        levels.level_date,
        levels.total_return_level as level,
        official.level as official_level,
        levels.total_return_level * first_value(official.level / levels.total_return_level) over by_index
            as rebased_level,
        levels.total_return_level / lag(levels.total_return_level) over by_index - 1 as total_return,
        official.level / lag(official.level) over by_index - 1 as official_return,
        levels.level_date - first_value(levels.level_date) over by_index as days_so_far
    from {{ ref('fct_index_levels') }} as levels
    inner join {{ ref('stg_official_levels') }} as official using (index_id, level_date)
    where official.level between 1e-30 and 1e30
    window by_index as (partition by levels.index_id order by levels.level_date)
),

sums as (
    select
        *,
        total_return - official_return as return_difference,
        count(total_return) over by_index as return_count,
        sum(return_difference) over by_index as difference_sum,
        sum(return_difference ** 2) over by_index as square_sum
    from common_days
    window by_index as (partition by index_id order by level_date)
)

select
    index_id,
    level_date,
    level,
    official_level,
    rebased_level,
    rebased_level / official_level - 1 as level_difference,
    total_return,
    official_return,
    return_difference,
    -- Annualised by how often the two series meet, so that monthly official levels work too.
    case
        when return_count > 1 then sqrt(
            greatest(square_sum - difference_sum ** 2 / return_count, 0) / (return_count - 1)
            * return_count * 365.25 / days_so_far
        )
    end as tracking_error
from sums
order by index_id, level_date
