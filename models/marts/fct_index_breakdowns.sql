{{ config(materialized='view') }}

with indices as not materialized (
    select * from {{ ref('index_rebalances') }}
),

parts as (
    select
        indices.index_id,
        indices.rebalance_date,
        indices.held_until_date,
        indices.closing_value,
        groups.*,
        groups.group_id as group_name
    from {{ ref('group_weights') }} as groups
    inner join indices on groups.portfolio_key = indices.portfolio_key and groups.rebalance_key = indices.rebalance_key

    union all by name

    select
        indices.index_id,
        indices.held_until_date,
        indices.closing_value,
        issuers.* exclude (parent_version),
        'issuer' as dimension,
        parents.parent_id as group_id,
        parents.parent_name as group_name
    from {{ ref('issuer_weights') }} as issuers
    inner join indices
        on issuers.portfolio_key = indices.portfolio_key and issuers.rebalance_key = indices.rebalance_key
    left join {{ ref('issuer_history') }} as parents on issuers.parent_version = parents.issuer_version
)

select
    index_id,
    rebalance_date,
    held_until_date as end_date,
    dimension,
    group_id,
    group_name,
    bond_count::bigint as bond_count,
    opening_value / closing_value as weight,
    (ending_value - opening_value) / closing_value as contribution
from parts

union all

select
    index_id,
    rebalance_date,
    end_date,
    unnest(['sector', 'rating', 'maturity', 'currency', 'issuer']) as dimension,
    group_id,
    group_name,
    0 as bond_count,
    0 as weight,
    contribution
from {{ overlay_rows(ref('index_overlays')) }} as parts
