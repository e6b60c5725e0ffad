{%- set dates = ['rebalance_date', 'reference_date', 'announcement_date', 'universe_date'] -%}

with first_days as (
    select days.calendar, min(days.calendar_date) as first_day from {{ ref('business_days') }} as days
    inner join {{ ref('build_span') }} as span on days.calendar_date between span.first_date and span.last_date
    group by days.calendar
),

-- Where a fund has a list before the data's first month-end, the rebalance before that one moves to the first day.
opened as (
    select
        dates.*,
        case
            when
                dates.family like 'holdings%'
                and dates.reference_date < first_days.first_day
                and lead(dates.reference_date) over by_family > first_days.first_day
                -- Only then does the first day of this build's window begin the data.
                and (select night.sealed_date from {{ closed('night') }} as night) = {{ start_of_time() }}
                and (
                    select min(holdings.as_of_date) from {{ ref('stg_holdings') }} as holdings
                    where holdings.as_of_date >= first_days.first_day
                ) < lead(dates.rebalance_date) over by_family
                then first_days.first_day
        end as opened_on
    from {{ ref('monthly_dates') }} as dates
    left join first_days on dates.calendar = first_days.calendar
    window by_family as (partition by dates.family order by dates.scheduled_date)
),

moved as (
    select
        * exclude (opened_on) replace (
            {% for name in dates %}
                coalesce(opened_on, {{ name }}) as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from opened
),

months as (
    select
        * exclude (month_end_accrual),
        family like 'holdings%' and reference_date > scheduled_date as is_opening,
        case when month_end_accrual then scheduled_date end as month_end_date,
        case when month_end_accrual then lead(scheduled_date) over by_family end as next_month_end_date,
        lag(rebalance_date) over by_family as previous_rebalance_date,
        lead(rebalance_date) over by_family as next_rebalance_date,
        lead(scheduled_date) over by_family as next_scheduled_date
    from moved
    window by_family as (partition by family order by scheduled_date)
),

latest as (
    select * from {{ ref('valuation_days') }}
    where is_latest
),

latest_open as (
    select
        days.calendar,
        max(days.calendar_date) as calendar_date
    from {{ ref('business_days') }} as days
    inner join latest on days.calendar = latest.calendar and days.calendar_date <= latest.valuation_date
    group by days.calendar
),

-- The first rebalance beyond the data runs through every model like the others, on the latest data: the pro-forma.
in_span as (
    select
        months.*,
        months.rebalance_date > span.last_date as is_proforma,
        months.rebalance_date <= {{ listed_date() }} as is_closed,
        row_number() over (partition by months.family order by months.scheduled_date) = 1 as is_first
    from months
    inner join {{ ref('build_span') }} as span on months.reference_date >= span.first_date
    qualify is_first or months.previous_rebalance_date <= span.last_date
),

sellers as (
    select distinct months.rebalance_key, overrides.family
    from months
    inner join {{ ref('stg_overrides') }} as overrides
        on
            {{ base_family('months.family') }} = overrides.family
            and months.scheduled_date <= coalesce(overrides.end_date, {{ end_of_time() }})
            and overrides.effective_date between months.rebalance_date + 1 and months.next_rebalance_date
    where overrides.action = 'remove'
)

select
    in_span.* replace (least(in_span.universe_date, latest_open.calendar_date) as universe_date),
    least(in_span.reference_date, latest_open.calendar_date) as as_of_date,
    least(in_span.rebalance_date, latest.valuation_date) as closing_date,
    greatest(in_span.reference_date, in_span.universe_date) <= latest.valuation_date as is_locked,
    least(in_span.next_rebalance_date, latest.valuation_date) as held_until_date,
    ({{ settled('in_span', 'in_span.rebalance_date') }} - in_span.rebalance_date)::integer as settlement_lag,
    -- Families that rebalance and settle on the same days share their bonds' daily values, unless one sells alone.
    case
        when not in_span.is_proforma then dense_rank() over (
            order by
                in_span.rebalance_date, in_span.calendar, in_span.next_rebalance_date, sellers.family,
                in_span.settlement_days, in_span.month_end_date, in_span.next_month_end_date
        )
    end::integer as period_key,
    coalesce({{ rule_in_force('real_estate_is_financials', 'in_span.family', 'in_span.scheduled_date') }}, 0) = 1
        as is_real_estate_financials
from in_span
inner join latest on in_span.calendar = latest.calendar
inner join latest_open on in_span.calendar = latest_open.calendar
left join sellers on in_span.rebalance_key = sellers.rebalance_key
