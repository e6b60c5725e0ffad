{{ config(materialized='view') }}

with indices as not materialized (
    select index_id, portfolio_id, family, end_date from {{ ref('indices') }}
    where missing_tables is null
),

-- An index that was added after days closed has rows of its own for them, which its profiles pick out.
judges as (
    select verdicts.profile_key, indices.index_id, indices.end_date
    from {{ ref('profile_verdicts') }} as verdicts
    inner join indices on verdicts.portfolio_id = indices.portfolio_id
),

coming as (
    select rebalance_key - 1 as last_key, rebalance_date, family from {{ ref('rebalances') }}
),

held as (
    select indices.index_id, coming.rebalance_date, positions.bond_key
    from {{ ref('positions') }} as positions
    inner join coming on positions.rebalance_key = coming.last_key
    inner join {{ ref('basket_portfolios') }} as baskets on positions.basket_key = baskets.basket_key
    inner join indices on baskets.portfolio_id = indices.portfolio_id and coming.family = indices.family
)

select
    judges.index_id,
    fields.rebalance_date,
    fields.bond_id,
    fields.is_proforma,
    held.bond_key is not null as is_member,
    fields.* exclude (screen, profile_key, rebalance_key, bond_key, rebalance_date, bond_id, is_proforma)
from {{ ref('bond_fields') }} as fields
inner join judges on fields.profile_key = judges.profile_key
left join held
    on
        judges.index_id = held.index_id
        and fields.rebalance_date = held.rebalance_date
        and fields.bond_key = held.bond_key
where coalesce(fields.rebalance_date <= judges.end_date, true)
