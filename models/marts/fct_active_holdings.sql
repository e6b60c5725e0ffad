{{ config(materialized='view') }}

select
    active.index_id,
    active.benchmark_id,
    active.rebalance_date,
    active.end_date,
    {{ group_columns() }},
    bonds.currency,
    active.held_by,
    active.weight,
    active.benchmark_weight,
    active.weight - active.benchmark_weight as active_weight,
    active.contribution,
    active.benchmark_contribution,
    active.effect,
    active.failed_rules,
    rebalances.is_proforma
from {{ ref('active_positions') }} as active
{{ join_groups('active') }}
