{{ config(materialized='view') }}

select
    positions.index_id,
    positions.rebalance_date,
    case when not positions.is_proforma then positions.held_until_date end as end_date,
    {{ group_columns() }},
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
{{ join_groups('positions') }}
