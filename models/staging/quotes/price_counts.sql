{%- set least_price, most_price = price_bounds() -%}
{#- Quotes for distressed bonds are wide, and may be a little crossed. -#}
{%- set is_odd_ask = 'prices.ask_price > 0'
    ~ ' and prices.ask_price not between prices.price / 2 and 1.5 * prices.price + 20' -%}

with bonds as (
    select bond_id, min(currency) as currency from {{ ref('stg_bonds') }}
    group by bond_id
),

-- A 0 that is no price still says that the vendor has delivered that day.
prices as not materialized (
    select bond_id, price_date, source_file, price, case when {{ is_odd_ask }} then bond_id end as odd_ask_bond_id
    from {{ vendor_prices() }} as prices
    union all by name
    select bond_id, price_date, source_file from {{ ref('zero_prices') }}
    where is_blank
)

select
    case when bonds.bond_id is not null then prices.price_date end as price_date,
    bonds.currency,
    prices.source_file,
    case when bonds.bond_id is null then prices.bond_id end as unknown_bond_id,
    count(*) as price_count,
    count(prices.price) as quoted_count,
    count(case when prices.price < {{ least_price }} then 1 end) as low_count,
    count(case when prices.price > {{ most_price }} then 1 end) as high_count,
    count(prices.odd_ask_bond_id) as odd_ask_count,
    min(prices.odd_ask_bond_id) as odd_ask_bond_id
from prices
left join bonds on prices.bond_id = bonds.bond_id
group by all
