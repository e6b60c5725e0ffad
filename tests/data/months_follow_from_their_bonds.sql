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

    -- A fund that trades has a shorter span for each list.
    spans as (
        select
            months.index_id,
            months.rebalance_date as from_date,
            months.held_until_date as until_date,
            from_bonds.ending_value / (from_bonds.opening_value + coalesce(months.entry_cost, 0)) as growth
        from {{ ref('holding_spans') }} as months
        inner join from_bonds using (portfolio_key, rebalance_key)
        where months.taken_on is null and months.until_date >= months.held_until_date
        union all
        select
            baskets.own_portfolio_id,
            days.taken_on,
            max(days.price_date),
            arg_max(days.list_value, days.price_date) / arg_min(days.list_value, days.price_date)
        from {{ ref('fund_days') }} as days
        inner join {{ ref('baskets') }} as baskets on days.basket_key = baskets.basket_key
        group by baskets.own_portfolio_id, days.taken_on
        having arg_min(days.list_value, days.price_date) > 0
    ),

    levels as (
        select * from {{ ref('fct_index_levels') }}
    )

    select
        spans.index_id,
        spans.from_date
    from spans
    inner join {{ ref('indices') }} as indices on spans.index_id = indices.index_id
    left join levels as opening on spans.index_id = opening.index_id and spans.from_date = opening.level_date
    left join levels as ending on spans.index_id = ending.index_id and spans.until_date = ending.level_date
    where
        indices.currency = 'USD'
        and indices.return_type = 'total'
        and spans.until_date > spans.from_date
        and coalesce(spans.until_date <= indices.end_date, true)
        and (
            abs(ending.total_return_level - opening.total_return_level * spans.growth)
            <= 1e-9 * greatest(opening.total_return_level, ending.total_return_level)
        ) is not true
{% else %}
    select * from range(0)
{% endif %}
