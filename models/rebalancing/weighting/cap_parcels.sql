-- depends_on: {{ ref('member_gate') }}
with parcels as (
    select
        portfolio_id,
        rebalance_key,
        parcel_key,
        any_value(cap_currency) as currency,
        any_value(cap_parent_key) as parent_key,
        any_value(class_key) as class_key,
        {{ exact_sum('uncapped_size', 20) }} as uncapped_size
    from {{ ref('members') }}
    where parcel_key is not null
    group by portfolio_id, rebalance_key, parcel_key
),

parents as (
    select distinct parent_key, parent_id from {{ ref('issuer_history') }}
),

classes as (
    select class_key, any_value(group_names) as group_names from {{ ref('bond_groups') }}
    group by class_key
)

select
    parcels.portfolio_id,
    parcels.rebalance_key,
    parcels.parcel_key,
    parcels.uncapped_size,
    list_concat(
        if(parcels.currency is null, [], [parcels.currency]),
        if(parcels.parent_key is null, [], [coalesce(parents.parent_id, '(blank)')]),
        classes.group_names
    ) as group_names
from parcels
left join parents on parcels.parent_key = parents.parent_key
left join classes on parcels.class_key = classes.class_key
