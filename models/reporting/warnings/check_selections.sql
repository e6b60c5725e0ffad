with rebalances as (
    select * from {{ ref('rebalances') }}
    where not is_proforma
),

volumeless as (
    select portfolio_id, rebalance_key from {{ ref('dow_jones_universe') }}
    group by portfolio_id, rebalance_key
    having not bool_or(has_liquidity)
),

dow_jones_counts as (
    select portfolio_id, rebalance_key, count(cell) as bond_count from {{ ref('dow_jones_seats') }}
    group by portfolio_id, rebalance_key
),

cap_counts as (
    select portfolio_id, rebalance_key, cap, count(*) as group_count from {{ ref('cap_groups') }}
    group by portfolio_id, rebalance_key, cap
)

{{ finding('warning', 'cap_not_met', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has too few issuers or currencies ({}) for its cap of {}, so they are weighted equally.',
    ['portfolio_id', 'rebalance_date', 'group_count', 'cap'], day='rebalance_date') }}
from cap_counts
inner join rebalances using (rebalance_key)
where group_count * cap < 1 - 1e-12

union all
{{ finding('warning', 'short_bucket', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has {} bonds: a bucket has too few candidates.', ['portfolio_id', 'rebalance_date', 'bond_count'],
    day='rebalance_date') }}
from dow_jones_counts
inner join rebalances using (rebalance_key)
where bond_count < (select sum(places) from {{ ref('dow_jones_places') }} cross join {{ ref('dow_jones_cells') }})

union all
{{ finding('warning', 'no_volumes', 'analytics', 'portfolio_id',
    '{} has no volumes at {} rebalances, the last on {}. Bonds then rank by size, and every new issue is exempt from
    the limit of nine additions. Supply volume_1m or volume_3m.',
    ['portfolio_id', 'count(*)', 'max(rebalance_date)'], day='max(rebalance_date)') }}
from volumeless
inner join rebalances using (rebalance_key)
group by portfolio_id

union all
{{ finding('warning', 'missing_yield', 'analytics', 'bond_id, rebalance_date',
    '{} has no yield for the cut on {}, and none follows from its price. It counts as the highest.',
    ['bond_id', 'rebalance_date'], day='rebalance_date', bond='bond_id') }}
from {{ ref('yield_cut_universe') }}
inner join rebalances using (rebalance_key)
inner join {{ ref('bonds') }} using (bond_key)
where yield_pct is null and is_priced_to_stay and month(scheduled_date) = {{ selection_limit('yield_cut_month') }}

union all
{{ finding('warning', 'relaxed_constraint', 'fct_optimiser_constraints', 'portfolio_id, rebalance_date',
    '{} on {}: the {} limit of {} cannot be met, and is relaxed by {}.',
    ['portfolio_id', 'rebalance_date', 'constraint_name', 'stated_limit', 'round(relaxation, 6)'],
    day='rebalance_date') }}
from {{ ref('quality_value_constraints') }}
inner join rebalances using (rebalance_key)
where relaxation > 0

union all
{{ finding('warning', 'missing_score', 'analytics', 'portfolio_id',
    '{} has no quality score at {} rebalances, so value alone sets alpha. Supply quality_score or fundamentals.',
    ['portfolio_id', 'count(distinct rebalance_key)']) }}
from {{ ref('quality_value_constraints') }}
where quality_score_source = 'none'
group by portfolio_id
