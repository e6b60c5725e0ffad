{{ config(materialized='view') }}

with replaced as (
    select * from {{ ref('replaced_prices') }}
)

select
    bonds.bond_key,
    prices.price_date,
    {{ bid_or_mid('prices', 'bonds') }} as price,
    prices.is_external
from {{ ref('stg_prices') }} as prices
inner join {{ ref('stg_bonds') }} as bonds on prices.bond_id = bonds.bond_id
anti join replaced on bonds.bond_key = replaced.bond_key and prices.price_date = replaced.price_date

union all

select
    bond_key,
    price_date,
    price,
    is_external
from replaced
