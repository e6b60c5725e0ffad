{% if is_testable() %}
    -- The weights are summed from the bonds' weight factors, so that a fault after the solver shows too.
    with parcels as (
        select portfolio_id, rebalance_key, members.parcel_key, sum(weighted.awf * members.market_value) as held_value
        from {{ ref('members') }} as members
        inner join {{ ref('weighted_members') }} as weighted using (portfolio_id, rebalance_key, bond_key)
        where members.parcel_key is not null
        group by portfolio_id, rebalance_key, members.parcel_key
    ),

    parts as (
        select
            portfolio_id,
            rebalance_key,
            parcels.held_value,
            generate_subscripts(cap_parcels.group_names, 1) as place,
            unnest(cap_parcels.group_names) as group_name
        from parcels
        inner join {{ ref('cap_parcels') }} as cap_parcels using (portfolio_id, rebalance_key, parcel_key)
    ),

    weights as (
        select
            portfolio_id,
            rebalance_key,
            place,
            group_name,
            sum(held_value) / nullif(sum(sum(held_value)) over (partition by portfolio_id, rebalance_key, place), 0)
                as weight
        from parts
        group by portfolio_id, rebalance_key, place, group_name
    ),

    raised as (
        select portfolio_id, rebalance_key, max(raised_by) as raised_by from {{ ref('cap_factors') }}
        group by portfolio_id, rebalance_key
    ),

    uses as (
        select portfolio_id, rebalance_key, weights.weight, caps.cap
        from weights
        inner join {{ caps_by_rebalance() }} as caps using (portfolio_id, rebalance_key, place)
        where caps.group_name is null or caps.group_name = weights.group_name
    )

    -- No cap is passed, and caps that were raised were raised no further than some group needs.
    select
        portfolio_id,
        rebalance_key
    from uses
    left join raised using (portfolio_id, rebalance_key)
    group by portfolio_id, rebalance_key, raised.raised_by
    having
        raised.raised_by is null
        or max(uses.weight - uses.cap * raised.raised_by) > 1e-10
        or (raised.raised_by > 1 and max(uses.weight - uses.cap * raised.raised_by) < -1e-10)
{% else %}
    select * from range(0)
{% endif %}
