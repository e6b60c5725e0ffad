-- The closed holdings that an index with a memory or an entry side, or a blend, goes on from.
with wanted as (
    select portfolio_id from {{ ref('portfolios') }}
    where has_memory or entry_side is not null
    union distinct
    select part_id from {{ ref('index_parts') }}
    where not is_itself and index_id in (select blends.index_id from {{ ref('stg_index_blends') }} as blends)
),

baskets as (
    select closed_basket_key, unnest(portfolio_ids) as portfolio_id from {{ closed('baskets') }}
)

select
    baskets.portfolio_id,
    positions.rebalance_key,
    bonds.bond_key,
    positions.awf,
    positions.par_amount * positions.awf * positions.fixing_usd_per_par as fixing_value
from {{ closed('positions') }} as positions
inner join (baskets semi join wanted using (portfolio_id)) on positions.closed_basket_key = baskets.closed_basket_key
inner join {{ ref('bonds') }} as bonds on positions.bond_id = bonds.bond_id
