with days as (
    select
        bond_id,
        effective_date,
        price,
        reason,
        effective_date + unnest(generate_series(
            0, least(coalesce(end_date, effective_date), (select max(price_date) from {{ ref('price_counts') }})) - effective_date
        ))::integer as price_date
    from {{ ref('stg_overrides') }}
    where action = 'set_price'
)

-- Where two decisions overlap, the later one holds.
select
    bonds.bond_key,
    days.price_date,
    arg_max(days.price, days.effective_date) as price,
    arg_max(days.reason, days.effective_date) as reason
from days
inner join {{ ref('stg_bonds') }} as bonds on days.bond_id = bonds.bond_id
group by bonds.bond_key, days.price_date
