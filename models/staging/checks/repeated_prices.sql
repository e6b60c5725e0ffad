with repeats as (
    select bonds.bond_id, history.price_date
    from {{ ref('price_history') }} as history
    inner join {{ ref('stg_bonds') }} as bonds on history.bond_key = bonds.bond_key
    where history.days_since = 0
)

select prices.* exclude (accrued) from {{ ref('stg_prices') }} as prices
semi join repeats using (bond_id, price_date)
