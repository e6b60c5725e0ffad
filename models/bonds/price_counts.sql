select
    prices.price_date,
    bonds.currency,
    count(*) as price_count
from {{ ref('stg_prices') }} as prices
inner join {{ ref('stg_bonds') }} as bonds on prices.bond_id = bonds.bond_id
group by prices.price_date, bonds.currency
