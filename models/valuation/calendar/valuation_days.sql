with business_days as (
    select * from {{ ref('business_days') }}
),

open_days as (
    select calendar, calendar_date as valuation_date from business_days
    union distinct
    select calendar, last_day(calendar_date) as valuation_date from business_days
    where {{ boolean_setting('value_month_ends') }}
),

days as (
    select * from open_days
    where valuation_date > {{ closed_date() }}
    union all
    select calendar, valuation_date from {{ closed('valuation_days') }}
)

select
    days.calendar,
    days.valuation_date,
    lag(days.valuation_date) over (partition by days.calendar order by days.valuation_date) as previous_date,
    lead(days.valuation_date) over (partition by days.calendar order by days.valuation_date) is null as is_latest,
    -- The running month, and any other days that are about to close.
    days.valuation_date > if(
        {{ closed_date() }} >= span.first_date,
        greatest({{ closed_date() }}, span.last_date - {{ longest_period_days() }}),
        (
            select max(ends.calendar_date) from business_days as ends
            where ends.calendar = days.calendar and ends.is_month_end and ends.calendar_date < span.last_date
        )
    ) as has_statistics
from days
inner join {{ ref('build_span') }} as span on days.valuation_date between span.first_date and span.last_date
