{{ config(database=store()) }}

-- The one sorted pass over all prices. In blocks, a day's prices lie together, so a query for it skips the others.
-- Block and place stand for the bond and the date, which keeps the sorted rows narrow.
with keyed as (
    select
        price,
        is_external,
        ((price_date - {{ start_of_time() }}) >> 6)::smallint as block,
        -- The places of two bonds are at least 64 apart.
        ((bond_key << 7) + ((price_date - {{ start_of_time() }}) & 63))::integer as place
    from {{ ref('quoted_prices') }}
),

neighbours as (
    select
        *,
        lag(price) over by_block as previous_price,
        place - lag(place) over by_block as step_back,
        lead(place) over by_block - place as step_on
    from keyed
    window by_block as (partition by block order by place)
)

select
    place >> 7 as bond_key,
    {{ start_of_time() }} + (64 * block::integer + (place & 63)) as price_date,
    price,
    is_external,
    previous_price,
    case when step_back < 64 then step_back::tinyint end as days_since,
    case when step_on < 64 then step_on::tinyint end as days_to_next
from neighbours
