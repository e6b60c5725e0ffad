with rates as (
    select * from {{ ref('stg_fx_rates') }}
    where currency <> 'USD'
),

forwards as (
    select * from rates
    where forward_1m is not null
),

days as (
    select distinct valuation_date from {{ ref('valuation_days') }}
),

currencies as (
    select distinct currency from rates
)

select
    currencies.currency,
    days.valuation_date,
    rates.usd_per_unit,
    forwards.forward_1m,
    days.valuation_date - least(rates.rate_date, forwards.rate_date) as age_days
from days
cross join currencies
asof inner join rates on currencies.currency = rates.currency and days.valuation_date >= rates.rate_date
asof left join forwards on currencies.currency = forwards.currency and days.valuation_date >= forwards.rate_date

union all

select 'USD' as currency, valuation_date, 1 as usd_per_unit, 1 as forward_1m, 0 as age_days from days
