{{ config(materialized='view') }}

-- Of exact repeats, the first has the price before, and the last the gap after.
select * from {{ ref('price_blocks') }}
where days_since is not null and days_to_next is not null
union all
select * from {{ ref('price_edges') }}
