with latest as (
    select max(price_date) as price_date from {{ ref('price_counts') }}
),

days as (
    select
        overrides.bond_id,
        overrides.effective_date,
        overrides.price,
        overrides.reason,
        overrides.effective_date + unnest(generate_series(
            0,
            least(coalesce(overrides.end_date, overrides.effective_date), latest.price_date) - overrides.effective_date
        ))::integer as price_date
    from {{ ref('stg_overrides') }} as overrides
    cross join latest
    where overrides.action = 'set_price'
),

external as (
    select distinct prices.bond_id, prices.price_date from {{ ref('stg_prices') }} as prices
    semi join days using (bond_id, price_date)
    where prices.is_external
)

-- Where two decisions overlap, the later one holds. A bond that the vendor no longer prices still fails the price rule.
select
    bonds.bond_key,
    days.price_date,
    arg_max(days.price, days.effective_date) as price,
    arg_max(days.reason, days.effective_date) as reason,
    bool_or(external.bond_id is not null) as is_external
from days
left join external using (bond_id, price_date)
inner join {{ ref('stg_bonds') }} as bonds on days.bond_id = bonds.bond_id
group by bonds.bond_key, days.price_date
