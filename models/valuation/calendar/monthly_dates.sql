with business_days as (
    select * from {{ ref('business_days') }}
),

lags as (
    select
        families.family,
        families.calendar,
        days.calendar_date as scheduled_date,
        days.day_number,
        {{ rule_in_force('reference_lag_days', 'families.family', 'days.calendar_date') }} as reference_lag,
        {{ rule_in_force('announcement_lag_days', 'families.family', 'days.calendar_date') }} as announcement_lag,
        {{ rule_in_force('universe_lag_days', 'families.family', 'days.calendar_date') }} as universe_lag,
        {{ rule_in_force('dow_jones_announcement_lag_days', 'families.family', 'days.calendar_date') }}
            as dow_jones_lag
    from {{ ref('families') }} as families
    inner join business_days as days on families.calendar = days.calendar
    where
        days.is_month_end
        and (
            families.family <> 'holdings'
            or (select bool_or(own.screen = 'holdings') from {{ ref('stg_index_definitions') }} as own)
        )
)

select
    lags.family,
    lags.calendar,
    lags.scheduled_date,
    coalesce(postponements.new_date, lags.scheduled_date) as rebalance_date,
    reference.calendar_date as reference_date,
    announcement.calendar_date as announcement_date,
    dow_jones.calendar_date as dow_jones_announcement_date,
    coalesce(universe.calendar_date, reference.calendar_date) as universe_date,
    postponements.reason as postponement_reason
from lags
{% for name in ['reference', 'announcement', 'universe', 'dow_jones'] %}
    left join business_days as {{ name }}
        on lags.calendar = {{ name }}.calendar and lags.day_number - lags.{{ name }}_lag = {{ name }}.day_number
{% endfor %}
left join {{ ref('stg_overrides') }} as postponements
    on
        lags.family = postponements.family
        and lags.scheduled_date = postponements.effective_date
        and postponements.action = 'postpone'
