select
    prices.price_date,
    count(*) as price_count
from {{ ref('stg_prices') }} as prices
semi join {{ ref('stg_bonds') }} as bonds on prices.bond_id = bonds.bond_id
group by prices.price_date
