{{ config(database=store()) }}

-- The one sorted pass over all prices. In blocks, a day's prices lie together, so a query for it skips the others.
with keyed as (
    select
        *,
        (price_date - {{ start_of_time() }})::integer as day_number,
        (bond_key::bigint << 7) + (day_number & 63) as place  -- the places of two bonds are at least 64 apart
    from {{ ref('quoted_prices') }}
),

neighbours as (
    select
        *,
        lag(price) over by_block as previous_price,
        place - lag(place) over by_block as step_back,
        lead(place) over by_block - place as step_on
    from keyed
    window by_block as (partition by day_number >> 6 order by place)
)

select
    bond_key,
    price_date,
    price,
    is_external,
    previous_price,
    case when step_back < 64 then step_back::tinyint end as days_since,
    case when step_on < 64 then step_on::tinyint end as days_to_next
from neighbours
