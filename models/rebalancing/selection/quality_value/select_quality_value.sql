with weights as (
    select
        portfolio_id,
        rebalance_key,
        unnest(bond_keys) as bond_key,
        unnest(weights) as weight
    from {{ ref('quality_value_solutions') }}
)

select
    alphas.portfolio_id,
    alphas.rebalance_key,
    alphas.bond_key,
    weights.weight,
    case
        when alphas.is_lowest_quintile then 'alpha_quintile'
        when weights.weight is null then 'chosen_by_optimiser'
    end as failed_rules
from {{ ref('quality_value_alphas') }} as alphas
left join weights using (portfolio_id, rebalance_key, bond_key)
