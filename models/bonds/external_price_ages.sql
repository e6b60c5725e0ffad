-- Where a bond's last price is not external, the age of the last one that is, as far back as any rule looks.
with wanted as (
    select
        bond_key,
        valuation_date,
        unnest(generate_series(1, greatest({{ var('max_price_age_days') | int }}, 14)))::smallint as age_days
    from {{ ref('valuations') }}
    where not is_external
)

select
    wanted.bond_key,
    wanted.valuation_date,
    min(wanted.age_days) as age_days
from {{ ref('quoted_prices') }} as prices
inner join wanted on prices.bond_key = wanted.bond_key and prices.price_date = wanted.valuation_date - wanted.age_days
where prices.is_external
group by wanted.bond_key, wanted.valuation_date
