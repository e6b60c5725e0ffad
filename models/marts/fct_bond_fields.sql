{{ config(materialized='view') }}

with indices as not materialized (
    select index_id, portfolio_id, portfolio_key, end_date from {{ ref('indices') }}
    where missing_tables is null
),

-- An index that was added after days closed has rows of its own for them, which its profiles pick out.
judges as (
    select verdicts.profile_key, indices.index_id, indices.portfolio_key, indices.end_date
    from {{ ref('profile_verdicts') }} as verdicts
    inner join indices on verdicts.portfolio_id = indices.portfolio_id
),

-- A bit for each portfolio that held the bond. A row for each would not fit in memory.
holders as (
    select basket_key, portfolio_key // 60 as word, bit_or(1::bigint << (portfolio_key % 60)) as bits
    from {{ ref('basket_portfolios') }}
    group by all
),

held as (
    select coming.rebalance_key, coming.rebalance_date, positions.bond_key, holders.word, bit_or(holders.bits) as bits
    from {{ ref('positions') }} as positions
    inner join {{ ref('rebalances') }} as coming on positions.rebalance_key = coming.rebalance_key - 1
    inner join holders on positions.basket_key = holders.basket_key
    group by all
)

select
    judges.index_id,
    fields.rebalance_date,
    fields.bond_id,
    fields.is_proforma,
    coalesce((held.bits >> (judges.portfolio_key % 60)) % 2 = 1, false) as is_member,
    fields.* exclude (screen, profile_key, rebalance_key, bond_key, rebalance_date, bond_id, is_proforma)
from {{ ref('bond_fields') }} as fields
inner join judges on fields.profile_key = judges.profile_key
left join held
    on
        judges.portfolio_key // 60 = held.word
        and fields.rebalance_key = held.rebalance_key
        and fields.rebalance_date = held.rebalance_date
        and fields.bond_key = held.bond_key
where coalesce(fields.rebalance_date <= judges.end_date, true)
