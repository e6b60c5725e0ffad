with indices as (
    select * from {{ ref('indices') }}
    where missing_tables is null
),

expressions as (
    select
        index_id as portfolio_id,
        count(rule) > 0 as has_rules,
        bool_or(list_contains(fields, 'is_member')) as reads_members
    from {{ ref('own_expressions') }}
    where severity is null
    group by index_id
)

select
    indices.* exclude (
        index_id, index_name, ticker, currency, return_type, base_date, base_value, launch_date, is_user_defined,
        benchmark_id, missing_tables, built_since, end_date
    ),
    expressions.has_rules is true as has_rules,
    expressions.reads_members is true or indices.rebalance_months is not null as has_memory,
    -- A plain portfolio holds all of every bond that passes its filters, so it can share its sums with others.
    indices.selection = 'all' and indices.weighting = 'market_value' and not indices.is_taxed
    and coalesce(indices.issuer_cap, indices.currency_cap) is null
    and indices.portfolio_id not in (select caps.index_id from {{ ref('stg_index_caps') }} as caps)
    and indices.entry_side is null
    and expressions.portfolio_id is null and not has_memory and not indices.is_back_tested as is_plain
from indices
left join expressions on indices.portfolio_id = expressions.portfolio_id
where indices.index_id = indices.portfolio_id
