{{ config(materialized='view') }}

with rebalances as (
    select *, {{ maturity_edges() }} from {{ ref('rebalances') }}
)

select
    positions.index_id,
    positions.rebalance_date,
    case when not positions.is_proforma then positions.held_until_date end as end_date,
    bonds.bond_id,
    parents.parent_id,
    parents.parent_name,
    coalesce({{ sector_in_force('parents', 'rebalances') }}, 'Unclassified') as sector,
    coalesce(scale.rating_band, 'Not rated') as rating,
    {{ maturity_band('terms', 'rebalances') }} as maturity,
    positions.currency,
    positions.weight,
    ({{ ending_usd_per_par('positions', 'ends') }} + ends.cash_usd_per_par)
    / nullif(positions.closing_usd_per_par, 0) - 1 as bond_return,
    positions.par_amount * positions.awf * ({{ ending_usd_per_par('positions', 'ends') }} + ends.cash_usd_per_par)
    / positions.portfolio_value - positions.weight as contribution,
    positions.is_proforma
from {{ ref('index_positions') }} as positions
left join {{ ref('period_ends') }} as ends
    on
        positions.rebalance_date = ends.rebalance_date
        and positions.period_key = ends.period_key
        and positions.bond_key = ends.bond_key
inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
-- It always matches. Were it an inner join, a reader's DuckDB might first pair every rebalance with every bond.
left join {{ ref('bond_terms') }} as terms on {{ terms_on('positions.bond_key', 'rebalances.as_of_date') }}
left join {{ ref('issuer_history') }} as parents on positions.parent_version = parents.issuer_version
left join {{ ref('rating_scale') }} as scale on positions.notch = scale.notch
