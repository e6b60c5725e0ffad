{{ config(materialized='view') }}

select
    candidates.*,
    portfolios.selection,
    portfolios.max_bonds,
    rebalances.family,
    rebalances.scheduled_date,
    rebalances.next_scheduled_date,
    rebalances.as_of_date,
    rebalances.universe_date,
    parents.parent_id,
    parents.gics_sector,
    parents.country_of_risk,
    {{ term_columns() }}
from {{ ref('candidates') }} as candidates
inner join {{ ref('portfolios') }} as portfolios on candidates.portfolio_id = portfolios.portfolio_id
inner join {{ ref('rebalances') }} as rebalances on candidates.rebalance_key = rebalances.rebalance_key
inner join {{ ref('bond_terms') }} as terms on {{ terms_on('candidates.bond_key', 'rebalances.as_of_date') }}
inner join {{ ref('issuer_history') }} as parents on candidates.parent_version = parents.issuer_version
where candidates.is_eligible
