{{ config(database=store()) }}

select
    bond_key,
    price_date,
    price,
    is_external,
    if(blocks.days_since is null, lag(price) over by_bond, previous_price) as previous_price,
    coalesce(blocks.days_since, price_date - lag(price_date) over by_bond)::integer as days_since,
    coalesce(blocks.days_to_next, lead(price_date) over by_bond - price_date)::integer as days_to_next
from {{ ref('price_blocks') }} as blocks
where blocks.days_since is null or blocks.days_to_next is null
window by_bond as (partition by bond_key order by price_date asc, blocks.days_since asc nulls first)
order by price_date
