{{ config(materialized='view') }}

-- Each bond's day beside the day before. Grouping, unlike a window, lets a filter on the date reach the prices.
{%- set figures = ['price', 'accrued', 'held_fraction', 'coupons_paid', 'principal_value', 'interest_value'] %}

with sides as (
    select
        period_key,
        valuation_date,
        unnest([valuation_date, previous_date]) as price_date
    from {{ ref('period_days') }}
),

-- `distinct` removes nothing. It makes DuckDB find the few prices that a query wants before it joins the rest.
period_prices as (
    select distinct
        sides.period_key,
        sides.valuation_date,
        bonds.bond_id,
        prices.bond_key,
        prices.price_date,
        prices.price,
        prices.age_days
    from {{ ref('daily_prices') }} as prices
    inner join sides on prices.price_date = sides.price_date
    inner join {{ ref('bonds') }} as bonds on prices.bond_key = bonds.bond_key
),

bond_days as (
    {{ valued_prices('period_prices') }}
)

select
    period_key,
    valuation_date,
    bond_id,
    bond_key,
    {% for figure in figures %}
        max(case when price_date = valuation_date then {{ figure }} end) as {{ figure }},
        max(case when price_date < valuation_date then {{ figure }} end) as previous_{{ figure }},
    {% endfor %}
    max(case when price_date = valuation_date then age_days end) as age_days
from bond_days
group by period_key, valuation_date, bond_id, bond_key
