with month_ends as (
    {{ month_ends(ref('indices'), ref('families'), ref('business_days')) }}
),

booked as (
    select levels.*, {{ booked_day('levels.level_date', 'month_ends.month_end') }} as booked_date
    from {{ ref('fct_index_levels') }} as levels
    left join month_ends
        on
            levels.index_id = month_ends.index_id and last_day(levels.level_date) = last_day(month_ends.month_end)
            and not levels.is_legacy
),

spans as (
    select index_id, min(level_date) as first_date, max(booked_date) as last_date
    from booked
    group by index_id
),

ends as (
    select
        spans.*,
        spans.last_date >= month_ends.month_end as ends_month
    from spans
    left join month_ends
        on spans.index_id = month_ends.index_id and last_day(spans.last_date) = last_day(month_ends.month_end)
),

levels as (
    select
        *,
        {% for series in ['total', 'price', 'interest'] %}
            lag({{ series }}_return_level) over by_index as previous_{{ series }}_level,
        {% endfor %}
        lag(level_date) over by_index as previous_date
    from booked
    window by_index as (partition by index_id order by level_date)
),

in_periods as (
    select
        *,
        {{ periods_of('booked_date', 'first_date', 'last_date', 'ends_month') }}
    from levels
    inner join ends using (index_id)
    -- An index that has lost everything has no further returns.
    where previous_total_level > 0
),

peaks as (
    select
        *,
        total_return_level / max(greatest(total_return_level, previous_total_level)) over (
            partition by index_id, period_type, period_start order by level_date
        ) - 1 as drawdown
    from in_periods
    where period_start is not null
)

select
    index_id,
    period_type,
    period_start,
    min(previous_date) as from_date,
    max(level_date) as to_date,
    {% for series in ['total', 'price', 'interest'] %}
        arg_max({{ series }}_return_level, level_date) / arg_min_null(previous_{{ series }}_level, level_date) - 1
            as {{ series }}_return,
    {% endfor %}
    sqrt(252) * stddev_samp(total_return order by level_date) filter (where not is_legacy) as volatility,
    min(drawdown) as max_drawdown,
    max(booked_date) = max(last_date) as is_latest,
    {{ annualised(
        'arg_max(total_return_level, level_date) / arg_min(previous_total_level, level_date) - 1', 'period_type',
        'max(level_date) - min(previous_date)'
    ) }} as annualised_return
from peaks
group by index_id, period_type, period_start
order by index_id, period_type, period_start
