with indices as (
    select * from {{ ref('indices') }}
),

rebalances as (
    select * from {{ ref('rebalances') }}
    where not is_proforma
),

index_rebalances as (
    select * from {{ ref('index_rebalances') }}
    where not is_proforma
),

starts as (
    select
        indices.index_id,
        indices.currency,
        min(rebalances.rebalance_date) as first_held,
        min(started.rebalance_date) as first_level
    from indices
    left join {{ ref('portfolio_totals') }} as totals on indices.portfolio_id = totals.portfolio_id
    left join rebalances on totals.rebalance_key = rebalances.rebalance_key
    left join index_rebalances as started on indices.index_id = started.index_id and started.is_first
    where indices.missing_tables is null
    group by indices.index_id, indices.currency
),

dow_jones_counts as (
    select portfolio_id, rebalance_key, count(cell) as bond_count from {{ ref('dow_jones_seats') }}
    group by portfolio_id, rebalance_key
),

cap_counts as (
    select portfolio_id, rebalance_key, cap, count(*) as group_count from {{ ref('cap_groups') }}
    group by portfolio_id, rebalance_key, cap
)

{{ finding('warning', 'skipped_index', 'dim_indices', 'index_id',
    '{} is skipped: the data has no {}.', ['index_id', 'missing_tables']) }}
from indices
where missing_tables is not null

union all
{{ finding('warning', 'no_constituents', 'dim_indices', 'index_id',
    '{} has no levels: the prices span no rebalance at which a bond qualifies.', ['index_id']) }}
from starts
where first_held is null

union all
{{ finding('warning', 'missing_fx_rate', 'fx_rates', 'index_id',
    '{} has no levels on {}: fx_rates has no {} rate by then (a hedged index also needs forward_1m).',
    ['index_id', 'first_held', 'currency']) }}
from starts
where first_held < coalesce(first_level, {{ end_of_time() }})

union all
{{ finding('warning', 'stale_fx_rate', 'fx_rates', 'currency',
    'fx_rates ({}): a spot or forward rate is carried for up to {} days, from {}.',
    ['currency', 'max(age_days)', 'min(valuation_date)']) }}
from {{ ref('daily_fx_rates') }}
where age_days > {{ var('max_price_age_days') | int }}
group by currency

union all
{{ finding('warning', 'empty_month', 'fct_constituents', 'index_id, rebalance_date',
    '{} has no constituents on {}, so its returns are 0 for a month.', ['index_id', 'rebalance_date']) }}
from index_rebalances
where bond_count = 0

union all
{{ finding('warning', 'cap_not_met', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has too few issuers or currencies ({}) for its cap of {}, so they are weighted equally.',
    ['portfolio_id', 'rebalance_date', 'group_count', 'cap']) }}
from cap_counts
inner join rebalances using (rebalance_key)
where group_count * cap < 1 - 1e-12

union all
{{ finding('warning', 'short_bucket', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has {} bonds: a bucket has too few candidates.', ['portfolio_id', 'rebalance_date', 'bond_count']) }}
from dow_jones_counts
inner join rebalances using (rebalance_key)
where bond_count < (select sum(places) from {{ ref('dow_jones_places') }} cross join {{ ref('dow_jones_cells') }})

union all
{{ finding('warning', 'missing_yield', 'analytics', 'bond_id, rebalance_date',
    '{} has no yield for the cut on {}, and none follows from its price. It counts as the highest.',
    ['bond_id', 'rebalance_date']) }}
from {{ ref('yield_cut_universe') }}
inner join rebalances using (rebalance_key)
inner join {{ ref('bonds') }} using (bond_key)
where yield_pct is null and is_priced_to_stay and month(scheduled_date) = {{ selection_limit('yield_cut_month') }}

union all
{{ finding('warning', 'relaxed_constraint', 'fct_optimiser_constraints', 'portfolio_id, rebalance_date',
    '{} on {}: the {} limit of {} cannot be met, and is relaxed by {}.',
    ['portfolio_id', 'rebalance_date', 'constraint_name', 'stated_limit', 'round(relaxation, 6)']) }}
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

union all
{{ finding('warning', 'legacy_not_linked', 'legacy_returns', "'sp_intl'",
    'legacy_returns is not used: sp_intl must start by its base date, in a month that legacy_returns has.') }}
where exists (select 1 from {{ ref('stg_legacy_returns') }}) and not exists (select 1 from {{ ref('legacy_months') }})
