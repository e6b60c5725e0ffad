{{ config(materialized='view') }}

select
    indices.index_id,
    indices.rebalance_date,
    bonds.bond_id,
    alphas.sector,
    alphas.universe_weight,
    alphas.duration,
    alphas.value_score,
    alphas.value_score_source,
    alphas.quality_score,
    alphas.quality_score_source,
    alphas.alpha,
    alphas.is_lowest_quintile
from {{ ref('quality_value_alphas') }} as alphas
inner join {{ ref('index_rebalances') }} as indices using (portfolio_id, rebalance_key)
inner join {{ ref('bonds') }} as bonds on alphas.bond_key = bonds.bond_key
where not indices.is_proforma
