{{ config(materialized='view') }}

-- A price for every bond and valuation day, so that every later lookup is a plain join.
with repeats as (
    select * from {{ ref('filled_prices') }}
    where age_days = 0
)

select
    quoted.bond_key,
    quoted.price_date,
    quoted.price,
    quoted.is_external,
    0::smallint as age_days
from {{ ref('quoted_prices') }} as quoted
anti join repeats on quoted.bond_key = repeats.bond_key and quoted.price_date = repeats.price_date

union all

select
    bond_key,
    price_date,
    price,
    is_external,
    age_days
from {{ ref('filled_prices') }}
