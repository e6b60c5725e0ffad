{{ config(materialized='view') }}

-- A view that keeps its repeats: price_blocks finds them in the one sorted pass that prices get.
select
    bond_id,
    price_date,
    price,
    ask_price,
    coalesce(is_external, true) as is_external,
    accrued,
    nullif(is_dirty, false) as is_dirty,
    source_file
from {{ vendor_table('prices') }}
