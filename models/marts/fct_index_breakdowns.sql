{{ config(materialized='view') }}

{%- set dimensions = ['sector', 'rating', 'maturity', 'currency', 'issuer'] %}

with positions as (
    select
        positions.index_id,
        positions.rebalance_date,
        rebalances.held_until_date,
        coalesce({{ sector_in_force('parents', 'rebalances') }}, 'Unclassified') as sector,
        coalesce(scale.rating_band, 'Not rated') as rating,
        {{ maturity_band(months_until('rebalances.scheduled_date', banded_maturity('bonds', 'rebalances'))) }}
            as maturity,
        positions.currency,
        parents.parent_id as issuer,
        parents.parent_name,
        positions.weight,
        positions.par_amount * positions.awf * (ends.market_usd_per_par + ends.cash_usd_per_par)
        / positions.portfolio_value - positions.weight as contribution
    from {{ ref('index_positions') }} as positions
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('period_ends') }} as ends
        on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
    left join {{ ref('issuer_history') }} as parents on positions.parent_version = parents.issuer_version
    left join {{ ref('rating_scale') }} as scale on positions.notch = scale.notch
),

dimensions as (
    select unnest({{ dimensions }}) as dimension
),

overlays as (
    select * from {{ ref('index_overlays') }}
)

select
    positions.index_id,
    positions.rebalance_date,
    positions.held_until_date as end_date,
    dimensions.dimension,
    case dimensions.dimension
        {% for dimension in dimensions %}
            when '{{ dimension }}' then positions.{{ dimension }}
        {% endfor %}
    end as group_id,
    case when dimensions.dimension = 'issuer' then max(positions.parent_name) else group_id end as group_name,
    count(*) as bond_count,
    {{ exact_sum('positions.weight', 16) }} as weight,
    {{ exact_sum('positions.contribution', 16) }} as contribution
from positions
cross join dimensions
group by positions.index_id, positions.rebalance_date, positions.held_until_date, dimensions.dimension, group_id

union all

select
    overlays.index_id,
    overlays.rebalance_date,
    overlays.end_date,
    dimensions.dimension,
    'overlay' as group_id,
    'Currency, hedge and tax' as group_name,
    0 as bond_count,
    0 as weight,
    overlays.contribution
from overlays
cross join dimensions
