{{ config(materialized='view') }}

-- A price for every bond and valuation day, so that every later lookup is a plain join.
select bond_key, price_date, price, previous_price, is_external, 0::smallint as age_days from {{ ref('price_history') }}
where days_since is distinct from 0
union all
select bond_key, price_date, price, price as previous_price, is_external, age_days from {{ ref('filled_prices') }}
