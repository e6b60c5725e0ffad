-- optimiser.alpha_quintile: Outside Financials, the bond's alpha is not in the lowest {qv_lowest_fraction} of its
--   sector. Alpha combines a value score and a quality score.
-- optimiser.chosen_by_optimiser: The weights that give the highest alpha include it. A bond has at most
--   {qv_bond_multiple} times its share of the eligible bonds' market value, and an issuer at most {issuer_cap}. Each
--   sector is within {qv_sector_band} percentage points of its share, the duration is within {duration_band} years of
--   theirs, and turnover is at most {qv_turnover}. Limits that cannot all hold are widened.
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
