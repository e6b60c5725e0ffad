{{ config(database=store()) }}

with dirty as (
    {{ dirty_prices() }}
),

accruals as (
    select
        dirty.bond_key,
        dirty.price_date,
        {{ accrued_interest('timeline', 'dirty.price_date') }} as accrued
    from dirty
    asof inner join {{ ref('bond_timeline') }} as timeline
        on dirty.source_key = timeline.bond_key and dirty.price_date >= timeline.from_date
),

-- All the prices of a bond that has a dirty one are here, so the price before each is clean too.
edges as (
    select
        blocks.* replace (
            if(accruals.accrued is null, blocks.price, greatest(blocks.price - accruals.accrued, 0)) as price
        ),
        blocks.days_since is null or blocks.bond_key in (select dirty.bond_key from dirty) as follows_edge
    from {{ ref('price_blocks') }} as blocks
    left join accruals on blocks.bond_key = accruals.bond_key and blocks.price_date = accruals.price_date
    where blocks.days_since is null or blocks.days_to_next is null
)

select
    bond_key,
    price_date,
    price,
    is_external,
    if(follows_edge, lag(price) over by_bond, previous_price) as previous_price,
    coalesce(edges.days_since, price_date - lag(price_date) over by_bond)::integer as days_since,
    coalesce(edges.days_to_next, lead(price_date) over by_bond - price_date)::integer as days_to_next
from edges
window by_bond as (partition by bond_key order by price_date asc, edges.days_since desc nulls first)
order by price_date
