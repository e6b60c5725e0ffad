with bonds as (
    select bond_id, min(currency) as currency from {{ ref('stg_bonds') }}
    group by bond_id
)

select
    case when bonds.bond_id is not null then prices.price_date end as price_date,
    bonds.currency,
    prices.source_file,
    case when bonds.bond_id is null then prices.bond_id end as unknown_bond_id,
    count(*) as price_count
from {{ ref('stg_prices') }} as prices
left join bonds on prices.bond_id = bonds.bond_id
group by all
