{% if is_testable() %}
    -- Every limit must have been measured, but for turnover at a rebalance that starts with nothing.
    with carried as (
        select distinct drift.portfolio_id, drift.rebalance_key from {{ ref('quality_value_drift') }} as drift
        inner join {{ ref('selection_verdicts') }} as chosen
            on
                drift.portfolio_id = chosen.portfolio_id
                and drift.rebalance_key = chosen.rebalance_key + 1
                and drift.bond_key = chosen.bond_key
        where chosen.weight * drift.growth > 0
    )

    select constraints.* from {{ ref('fct_optimiser_constraints') }} as constraints
    inner join {{ ref('index_rebalances') }} using (index_id, rebalance_date)
    left join carried using (portfolio_id, rebalance_key)
    where not coalesce(
        constraints.value_reached <= constraints.stated_limit + constraints.relaxation + 1e-7,
        constraints.constraint_name = 'turnover' and carried.rebalance_key is null
    )
{% else %}
    select * from range(0)
{% endif %}
