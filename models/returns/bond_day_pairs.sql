{{ config(materialized='view') }}

-- Each bond's day beside the day before. Grouping, unlike a window, lets a filter on the date reach the prices.
{%- set figures = ['price', 'accrued', 'held_fraction', 'coupons_paid', 'principal_value', 'interest_value'] %}

with sides as (
    select period_key, valuation_date, valuation_date as side_date, true as is_today from {{ ref('period_days') }}
    union all
    select period_key, valuation_date, previous_date, false from {{ ref('period_days') }}
)

select
    sides.period_key,
    sides.valuation_date,
    days.bond_key,
    {% for figure in figures %}
        max(case when sides.is_today then days.{{ figure }} end) as {{ figure }},
        max(case when not sides.is_today then days.{{ figure }} end) as previous_{{ figure }},
    {% endfor %}
    max(case when sides.is_today then days.age_days end) as age_days
from sides
inner join {{ ref('bond_days') }} as days on sides.period_key = days.period_key and sides.side_date = days.valuation_date
group by sides.period_key, sides.valuation_date, days.bond_key
