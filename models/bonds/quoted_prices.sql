{{ config(materialized='view') }}

with bonds as (
    select
        bond_key,
        bond_id,
        -- Only S&P International holds these currencies, and it prices at mid.
        currency in (select international.currency from {{ ref('international_currencies') }} as international)
            as is_priced_at_mid
    from {{ ref('stg_bonds') }}
),

committee_prices as (
    select * from {{ ref('committee_prices') }}
)

select
    bonds.bond_key,
    prices.price_date,
    case
        when bonds.is_priced_at_mid and prices.ask_price > 0 then (prices.price + prices.ask_price) / 2
        else prices.price
    end as price,
    prices.is_external
from {{ ref('stg_prices') }} as prices
inner join bonds on prices.bond_id = bonds.bond_id
anti join committee_prices
    on bonds.bond_key = committee_prices.bond_key and prices.price_date = committee_prices.price_date

union all

select
    bond_key,
    price_date,
    price,
    is_external
from committee_prices
