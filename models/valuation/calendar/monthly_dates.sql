with business_days as (
    select * from {{ ref('business_days') }}
),

-- With closed days every family's dates are kept, as an index that is left out tonight may be named later.
needed as (
    select distinct part_family as family, settlement_days, month_end_accrual, reference_days, entry_side
    from {{ ref('index_parts') }}
    where is_wanted or {{ is_closing() }}
),

lags as (
    select
        needed.family,
        families.calendar,
        needed.settlement_days,
        needed.month_end_accrual,
        -- Each set of conventions has a number of its own, which is 0 for none.
        coalesce(needed.settlement_days, 0) + 11 * (needed.month_end_accrual is true)::integer
        + 22 * (needed.entry_side is not null)::integer + 44 * coalesce(needed.reference_days + 1, 0) as variant,
        -- The same in every build. A family's are consecutive, so the key before is the rebalance before.
        (
            100000 * variant + 10000 * families.family_number + datediff('month', date '1990-01-01', days.calendar_date)
        )::integer as rebalance_key,
        days.calendar_date as scheduled_date,
        days.day_number,
        {% for name, choice in {'reference': 'coalesce', 'announcement': 'least', 'universe': 'coalesce'}.items() %}
            {{ choice }}(
                needed.reference_days, {{ rule_in_force(name ~ '_lag_days', 'families.family', 'days.calendar_date') }}
            ) as {{ name }}_lag,
        {% endfor %}
        {{ rule_in_force('dow_jones_announcement_lag_days', 'families.family', 'days.calendar_date') }}
            as dow_jones_lag
    from {{ ref('families') }} as families
    inner join needed on families.family = {{ base_family('needed.family') }}
    inner join business_days as days on families.calendar = days.calendar
    where days.is_month_end
),

-- Closures and new rules do not move the dates that closed days have fixed.
planned as (
    select
        lags.family,
        lags.calendar,
        lags.rebalance_key,
        coalesce(lags.settlement_days, case when lags.month_end_accrual then 0 end) as settlement_days,
        lags.month_end_accrual,
        coalesce(fixed.scheduled_date, lags.scheduled_date) as scheduled_date,
        coalesce(fixed.reference_date, reference.calendar_date) as reference_date,
        coalesce(fixed.announcement_date, announcement.calendar_date) as announcement_date,
        coalesce(fixed.dow_jones_announcement_date, dow_jones.calendar_date) as dow_jones_announcement_date,
        coalesce(fixed.universe_date, universe.calendar_date, reference.calendar_date) as universe_date,
        fixed.rebalance_date as closed_rebalance_date,
        fixed.postponement_reason as closed_reason,
        case when fixed.family is not null then {{ closed_date() }} + 1 end as first_open_date
    from lags
    {% for name in ['reference', 'announcement', 'universe', 'dow_jones'] %}
        left join business_days as {{ name }}
            on lags.calendar = {{ name }}.calendar and lags.day_number - lags.{{ name }}_lag = {{ name }}.day_number
    {% endfor %}
    left join {{ closed('schedules') }} as fixed
        on lags.family = fixed.family and last_day(lags.scheduled_date) = fixed.month_end
),

due as (
    select
        planned.*,
        greatest(coalesce(postponements.new_date, planned.scheduled_date), planned.first_open_date) as due_date,
        postponements.reason
    from planned
    left join {{ ref('stg_overrides') }} as postponements
        on
            {{ base_family('planned.family') }} = postponements.family
            and planned.scheduled_date = postponements.effective_date
            and postponements.action = 'postpone'
)

-- A rebalance that has not taken place, but whose day is closed or is no longer a business day, takes the next one.
select
    due.* exclude (closed_rebalance_date, closed_reason, first_open_date, due_date, reason),
    coalesce(due.closed_rebalance_date, days.calendar_date, due.due_date) as rebalance_date,
    if(due.closed_rebalance_date is null, due.reason, due.closed_reason) as postponement_reason
from due
asof left join business_days as days
    on if(due.first_open_date is null, null, due.calendar) = days.calendar and due.due_date <= days.calendar_date
