with repeats as (
    select bonds.bond_id, breaks.price_date
    from {{ ref('price_breaks') }} as breaks
    inner join {{ ref('stg_bonds') }} as bonds on breaks.bond_key = bonds.bond_key
    where breaks.is_repeated
)

select prices.* exclude (accrued) from {{ ref('stg_prices') }} as prices
semi join repeats using (bond_id, price_date)
