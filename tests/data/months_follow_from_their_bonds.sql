{% if is_testable() %}
    -- A month's return, chained from daily sums, against the same month from each bond's first and last value alone.
    with from_bonds as (
        select
            portfolio_key,
            rebalance_key,
            sum(ending_value) as ending_value,
            sum(opening_value) as opening_value
        from {{ ref('group_weights') }}
        where dimension = 'currency'
        group by portfolio_key, rebalance_key
        having sum(opening_value) > 0
    ),

    levels as (
        select * from {{ ref('fct_index_levels') }}
    )

    select
        months.index_id,
        months.rebalance_date
    from {{ ref('index_rebalances') }} as months
    inner join from_bonds using (portfolio_key, rebalance_key)
    inner join {{ ref('indices') }} as indices on months.index_id = indices.index_id
    left join levels as opening on months.index_id = opening.index_id and months.rebalance_date = opening.level_date
    left join levels as ending on months.index_id = ending.index_id and months.held_until_date = ending.level_date
    where
        indices.currency = 'USD'
        and indices.return_type = 'total'
        and months.held_until_date > months.rebalance_date
        and coalesce(months.held_until_date <= indices.end_date, true)
        and (
            abs(
                ending.total_return_level - opening.total_return_level
                * from_bonds.ending_value / (from_bonds.opening_value + coalesce(months.entry_cost, 0))
            ) <= 1e-9 * greatest(opening.total_return_level, ending.total_return_level)
        ) is not true
{% else %}
    select * from range(0)
{% endif %}
