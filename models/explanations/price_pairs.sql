{{ config(materialized='view') }}

select bond_key, price_date, price, previous_price, 0::smallint as age_days from {{ ref('price_history') }}
where coalesce(days_since, 1) > 0
union all
select bond_key, price_date, price, price as previous_price, age_days from {{ ref('filled_prices') }}
where age_days > 0
