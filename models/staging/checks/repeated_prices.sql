with repeats as (
    select bonds.bond_id, blocks.price_date
    from {{ ref('price_blocks') }} as blocks
    inner join {{ ref('stg_bonds') }} as bonds on blocks.bond_key = bonds.bond_key
    where blocks.days_since = 0
)

select prices.* exclude (accrued) from {{ vendor_prices() }} as prices
semi join repeats using (bond_id, price_date)
