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
),

last_closed as (
    select * from {{ closed('levels') }}
    qualify level_date = max(level_date) over (partition by index_id)
)

-- A series with closed days goes on from the last of them. Any other is based on the last day on or before its base
-- date, if it covers that, and else on its first calculated day. A provider's base value means nothing on that day.
select
    returns.*,
    max(returns.level_date) filter (
        where returns.level_date <= indices.base_date and indices.base_date <= span.last_date
    ) over by_index as based_on,
    if(based_on is null and not indices.is_user_defined, 100, indices.base_value) as base_value,
    {% for series in ['total', 'price', 'interest'] %}
        last_closed.{{ series }}_return_level as closed_{{ series }}_return_level,
    {% endfor %}
    returns.level_date = coalesce(
        last_closed.level_date, based_on, min(returns.level_date) filter (where returns.has_parts) over by_index
    ) as is_base
from returns
inner join {{ ref('indices') }} as indices on returns.index_id = indices.index_id
cross join {{ ref('build_span') }} as span
left join last_closed on returns.index_id = last_closed.index_id
where coalesce(returns.level_date >= last_closed.level_date, true)
window by_index as (partition by returns.index_id)
