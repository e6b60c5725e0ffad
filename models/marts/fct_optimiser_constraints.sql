select
    indices.index_id,
    indices.rebalance_date,
    indices.is_proforma,
    constraints.constraint_name,
    constraints.stated_limit,
    constraints.relaxation,
    constraints.value_reached,
    coalesce(constraints.value_reached > constraints.stated_limit + constraints.relaxation - 1e-7, false) as is_binding,
    constraints.index_alpha,
    constraints.universe_alpha,
    constraints.index_duration,
    constraints.universe_duration
from {{ ref('quality_value_constraints') }} as constraints
inner join {{ ref('index_rebalances') }} as indices using (portfolio_id, rebalance_key)
order by indices.index_id, indices.rebalance_date, constraints.constraint_name
