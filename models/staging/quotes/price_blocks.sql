{{ config(database=store()) }}

with bonds as (
    select * from {{ ref('bond_terms') }}
    where is_latest
),

replaced as (
    select * from {{ ref('replaced_prices') }}
),

dirty as (
    {{ dirty_prices() }}
),

open_quotes as (
    select
        bonds.bond_key,
        prices.price_date,
        {{ bid_or_mid('prices', 'bonds') }} as price,
        prices.is_external
    from {{ vendor_prices() }} as prices
    inner join bonds on prices.bond_id = bonds.bond_id
    anti join replaced on bonds.bond_key = replaced.bond_key and prices.price_date = replaced.price_date
    union all
    select bond_key, price_date, price, is_external from replaced
),

quoted as (
    select * from open_quotes
    where price_date > {{ closed_date() }}
    union all
    select bonds.bond_key, prices.price_date, prices.price, prices.is_external
    from {{ closed('prices') }} as prices
    inner join bonds on prices.bond_id = bonds.bond_id
),

-- This is the one sort of all prices. In blocks of 64 days, a day's prices lie together, so a query for that day skips
-- the others. Block and place stand for the bond and the date, which keeps the sorted rows narrow.
keyed as (
    select
        price,
        is_external,
        ((price_date - {{ start_of_time() }}) >> 6)::smallint as block,
        -- The places of two bonds are at least 64 apart.
        ((bond_key << 7) + ((price_date - {{ start_of_time() }}) & 63))::integer as place
    from quoted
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
    -- Accrued is not known yet. A blank here leaves a bond with dirty prices to price_edges, which cleans them.
    case
        when step_on < 64 and (place >> 7) not in (select dirty.bond_key from dirty) then step_on::tinyint
    end as days_to_next
from neighbours
