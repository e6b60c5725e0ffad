with legacy as (
    select * from {{ ref('legacy_months') }}
),

returns as (
    select
        days.index_id,
        days.level_date,
        coalesce(days.total_return, legacy.total_return) as total_return,
        days.price_return,
        days.interest_return,
        legacy.is_link is not null as is_legacy,
        true as has_parts
    from {{ ref('index_days') }} as days
    left join legacy using (index_id, level_date)
    union all by name
    select index_id, level_date, total_return, true as is_legacy, false as has_parts from legacy
    where not is_link
)

select
    returns.*,
    indices.base_value,
    -- The last day on or before the base date, if the series covers it; else its first calculated day.
    returns.level_date = coalesce(
        max(returns.level_date) filter (
            where returns.level_date <= indices.base_date and indices.base_date <= span.last_date
        ) over by_index,
        min(returns.level_date) filter (where returns.has_parts) over by_index
    ) as is_base
from returns
inner join {{ ref('indices') }} as indices on returns.index_id = indices.index_id
cross join {{ ref('build_span') }} as span
window by_index as (partition by returns.index_id)
