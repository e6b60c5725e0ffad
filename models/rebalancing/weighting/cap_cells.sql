-- depends_on: {{ ref('member_gate') }}
with cells as (
    select
        portfolio_id,
        rebalance_key,
        cell_key,
        any_value(cap_currency) as currency,
        any_value(cap_parent_key) as parent_key,
        any_value(class_key) as class_key,
        {{ exact_sum('uncapped_size', 20) }} as uncapped_size
    from {{ ref('members') }}
    where cell_key is not null
    group by portfolio_id, rebalance_key, cell_key
),

parents as (
    select distinct parent_key, parent_id from {{ ref('issuer_history') }}
),

classes as (
    select class_key, any_value(group_names) as group_names from {{ ref('bond_groups') }}
    group by class_key
)

select
    cells.portfolio_id,
    cells.rebalance_key,
    cells.cell_key,
    cells.uncapped_size,
    list_concat(
        if(cells.currency is null, [], [cells.currency]),
        if(cells.parent_key is null, [], [coalesce(parents.parent_id, '(blank)')]),
        classes.group_names
    ) as group_names
from cells
left join parents on cells.parent_key = parents.parent_key
left join classes on cells.class_key = classes.class_key
