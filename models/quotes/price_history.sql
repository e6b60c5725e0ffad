{{ config(database=store()) }}

-- The one sorted pass over all prices. Of exact repeats, the first has the price before and the last the gap after.
select
    bond_key,
    price_date,
    price,
    is_external,
    lag(price) over by_bond as previous_price,
    (price_date - lag(price_date) over by_bond)::integer as days_since,
    (lead(price_date) over by_bond - price_date)::integer as days_to_next
from {{ ref('quoted_prices') }}
window by_bond as (partition by bond_key order by price_date)
