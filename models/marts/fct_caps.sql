with caps as (
    select * from {{ caps_by_rebalance() }} as dated
),

general as (
    select * exclude (group_name) from caps
    where group_name is null
),

totals as (
    select portfolio_id, rebalance_key, {{ exact_sum('uncapped_size', 20) }} as total_size from {{ ref('cap_parcels') }}
    group by portfolio_id, rebalance_key
    having total_size > 0
),

-- Weights become whole numbers once for each parcel, so that their sums are exact and quick.
parts as (
    select
        portfolio_id,
        rebalance_key,
        generate_subscripts(parcels.group_names, 1) as place,
        unnest(parcels.group_names) as group_name,
        (1e18 * parcels.uncapped_size / totals.total_size)::bigint as uncapped_parts,
        (1e18 * parcels.uncapped_size / totals.total_size * factors.factor)::bigint as capped_parts
    from {{ ref('cap_parcels') }} as parcels
    inner join {{ ref('cap_factors') }} as factors using (portfolio_id, rebalance_key, parcel_key)
    inner join totals using (portfolio_id, rebalance_key)
    union all
    -- A named group has a row even if the index holds none of it.
    select portfolio_id, rebalance_key, caps.place, caps.group_name, 0, 0
    from caps
    inner join totals using (portfolio_id, rebalance_key)
    where caps.group_name is not null
),

sums as (
    select
        portfolio_id,
        rebalance_key,
        place,
        group_name,
        sum(uncapped_parts) / 1e18 as uncapped_weight,
        sum(capped_parts) / 1e18 as capped_weight
    from parts
    group by portfolio_id, rebalance_key, place, group_name
),

raised as (
    select distinct portfolio_id, rebalance_key, raised_by from {{ ref('cap_factors') }}
),

weights as (
    select
        portfolio_id,
        rebalance_key,
        place,
        group_name,
        coalesce(named.group_by, general.group_by) as group_by,
        coalesce(named.stated_limit, general.stated_limit) as stated_limit,
        coalesce(named.stated_limit, general.stated_limit) * raised.raised_by as limit_used,
        sums.uncapped_weight,
        sums.capped_weight,
        named.group_name is not null as is_named
    from sums
    inner join raised using (portfolio_id, rebalance_key)
    left join caps as named using (portfolio_id, rebalance_key, place, group_name)
    left join general using (portfolio_id, rebalance_key, place)
    where coalesce(named.stated_limit, general.stated_limit) is not null
),

shown as (
    select *, capped_weight > limit_used - 1e-11 as is_binding from weights
    qualify
        is_named or is_binding or uncapped_weight > stated_limit
        or row_number() over (
            partition by portfolio_id, rebalance_key, place order by capped_weight desc, group_name asc
        ) <= 20
)

select
    indices.index_id,
    indices.rebalance_date,
    indices.is_proforma,
    shown.group_by,
    shown.group_name,
    shown.stated_limit,
    shown.limit_used,
    shown.uncapped_weight,
    shown.capped_weight,
    shown.is_binding
from shown
inner join {{ ref('index_rebalances') }} as indices using (portfolio_id, rebalance_key)
order by indices.index_id, indices.rebalance_date, shown.group_by, shown.group_name
