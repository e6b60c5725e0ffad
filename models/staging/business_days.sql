with closures as (
    select
        overrides.effective_date,
        coalesce(families.calendar, 'sifma') as calendar
    from {{ ref('stg_overrides') }} as overrides
    left join {{ ref('families') }} as families on overrides.family = families.family
    where overrides.action = 'close'
)

select
    days.calendar,
    days.calendar_date,
    row_number() over (partition by days.calendar order by days.calendar_date) as day_number,
    days.calendar_date = max(days.calendar_date) over (
        partition by days.calendar, last_day(days.calendar_date)
    ) as is_month_end
from {{ ref('scheduled_days') }} as days
anti join closures on days.calendar = closures.calendar and days.calendar_date = closures.effective_date
