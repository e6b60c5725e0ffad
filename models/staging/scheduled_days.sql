with days as (
    select
        day::date as calendar_date,
        year(day) as year_number,
        month(day) as month_number,
        day(day) as day_number,
        dayname(day) as weekday_name,
        strftime(day, '%m-%d') as month_day,
        strftime(day, '%m-%d %a') as named_day
    from generate_series(date '1993-11-01', date '2200-12-31', interval 1 day) as series (day)
),

holidays as (
    select
        calendar_date,
        weekday_name in ('Saturday', 'Sunday') as is_weekend,
        month_day in ('01-01', '12-25') as is_world_holiday,
        case
            -- New Year's Day and Veterans Day move from a Sunday to the Monday, but close no Friday.
            when month_day in ('01-01', '11-11') then true
            when named_day in ('01-02 Mon', '11-12 Mon') then true
            -- Independence Day, Christmas and Juneteenth move to the nearest weekday.
            when month_day in ('07-04', '12-25') then true
            when named_day in ('07-03 Fri', '07-05 Mon', '12-24 Fri', '12-26 Mon') then true
            when month_day = '06-19' then year_number >= 2022
            when named_day in ('06-18 Fri', '06-20 Mon') then year_number >= 2022
            -- Martin Luther King Day, Presidents Day, Memorial Day, Labor Day and Columbus Day.
            when weekday_name = 'Monday' and month_number in (1, 2) then day_number between 15 and 21
            when weekday_name = 'Monday' and month_number = 5 then day_number >= 25
            when weekday_name = 'Monday' and month_number = 9 then day_number <= 7
            when weekday_name = 'Monday' and month_number = 10 then day_number between 8 and 14
            -- Thanksgiving.
            when weekday_name = 'Thursday' and month_number = 11 then day_number between 22 and 28
            -- Since 1996 Good Friday is open when it is a month's first Friday, the day of the jobs report.
            when calendar_date + 2 = {{ easter('year_number') }} then day_number > 7 or year_number < 1996
            else false
        end as is_sifma_holiday
    from days
),

by_rule as (
    select 'sifma' as calendar, calendar_date, not is_weekend and not is_sifma_holiday as is_open from holidays
    union all
    select 'weekdays' as calendar, calendar_date, not is_weekend and not is_world_holiday as is_open from holidays
)

select
    by_rule.calendar,
    by_rule.calendar_date,
    by_rule.calendar_date = max(by_rule.calendar_date) over (
        partition by by_rule.calendar, last_day(by_rule.calendar_date)
    ) as is_month_end
from by_rule
left join {{ ref('calendar_exceptions') }} as exceptions
    on by_rule.calendar = exceptions.calendar and by_rule.calendar_date = exceptions.calendar_date
where coalesce(exceptions.is_open, by_rule.is_open)
