-- dow_jones.fits_cell: To enter, the bond fits a maturity cell of {cell_entries}. A member stays while it will have
--   its cell's minimum at the next rebalance, which is {cell_minimums} years.
-- dow_jones.recent_price: The bond has an external price that is at most {price_age} old, unless it entered less than
--   {dow_jones_hold_months} ago.
-- dow_jones.one_per_issuer: Its issuer has no other bond in the cell.
-- dow_jones.place_in_bucket: The cell has a place for it, among {bucket_places} bonds. Places go to new issues and to
--   the most traded bonds.
-- dow_jones.not_barred: The bond was not removed less than {bar_months} ago.
with seats as (
    select * from {{ ref('dow_jones_seats') }}
),

universe as (
    select
        *,
        universe.bond_key is not null as is_in_universe
    from {{ ref('dow_jones_universe') }} as universe
    full join seats using (portfolio_id, rebalance_key, bond_key)
),

buckets as (
    select portfolio_id, rebalance_key, cell as entry_cell, sector, list(parent_key) as seated_issuers
    from universe
    where cell is not null
    group by portfolio_id, rebalance_key, cell, sector
),

leavers as (
    select portfolio_id, rebalance_key, bond_key from seats
    where cell is null
    union all
    select portfolio_id, rebalance_key, bond_key from {{ ref('closed_selections') }}
    where cell is null and step is not null
),

bars as (
    select distinct leavers.portfolio_id, months.rebalance_key, leavers.bond_key, true as is_barred
    from leavers
    inner join {{ ref('dow_jones_months') }} as months
        on months.rebalance_key - leavers.rebalance_key between 0 and months.bar_months - 1
)

select
    portfolio_id,
    rebalance_key,
    bond_key,
    universe.step,
    universe.cell,
    universe.seat_sector,
    universe.seated_since,
    case
        when universe.cell is null and not universe.is_priced then 'recent_price'
        when universe.cell is null and universe.is_in_universe then concat_ws(
            '|',
            case when bars.is_barred then 'not_barred' end,
            case
                when universe.entry_cell = 0 then 'fits_cell'
                when list_contains(buckets.seated_issuers, universe.parent_key) then 'one_per_issuer'
                when len(buckets.seated_issuers) >= universe.places or bars.is_barred is null then 'place_in_bucket'
            end
        )
    end as failed_rules
from universe
left join buckets using (portfolio_id, rebalance_key, entry_cell, sector)
left join bars using (portfolio_id, rebalance_key, bond_key)
