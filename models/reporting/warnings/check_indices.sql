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

own_lists as (
    select distinct index_id, rebalance_date from {{ ref('index_days') }}
    where taken_on is not null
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
    where indices.missing_tables is null and indices.end_date is null
    group by indices.index_id, indices.currency
),

-- What empties an index: the rules that every bond fails, or else the one that alone keeps out the most.
live as (
    select rebalance_key, count(*) as live_count from {{ ref('snapshot_keys') }}
    group by rebalance_key
),

lists as (
    select * from {{ ref('fund_lists') }}
    where is_at_rebalance
),

causes as (
    select
        indices.index_id,
        rebalances.rebalance_date,
        coalesce(
            -- A portfolio has no rules but its list.
            'no bond in its list of ' || min(lists.list_date) || ' can be held',
            case when bool_or(indices.selection = 'holdings') then 'it has no list yet' end,
            'every bond fails '
            || string_agg(rule, ' and ' order by rule) filter (where removed_count = live_count),
            format(
                '{} of {} bonds fail {}, and {} of them no other rule',
                {% for figure in ['removed_count', 'live_count', 'rule', 'alone_count'] %}
                    first({{ figure }} order by alone_count desc, removed_count desc, rule asc)
                    {{ ',' if not loop.last }}
                {% endfor %}
            )
        ) as cause
    from {{ ref('funnel') }}
    anti join {{ ref('portfolio_totals') }} using (portfolio_id, rebalance_key)
    inner join live using (rebalance_key)
    inner join rebalances using (rebalance_key)
    inner join indices using (portfolio_id)
    left join lists using (portfolio_id, rebalance_key)
    group by indices.index_id, rebalances.rebalance_date
),

last_causes as (
    select
        index_id,
        'on ' || max(rebalance_date) || ', ' || arg_max(cause, rebalance_date) as cause
    from causes
    group by index_id
)

{{ finding('warning', 'skipped_index', 'dim_indices', 'index_id',
    '{} is skipped: the data has no {}.', ['index_id', 'missing_tables']) }}
from indices
where missing_tables is not null

union all
{{ finding('warning', 'no_constituents', 'dim_indices', 'index_id',
    '{} has no levels: {}.', ['index_id', "coalesce(cause, 'the prices span no rebalance with a live bond')"]) }}
from starts
left join last_causes using (index_id)
-- With no rebalance at all, the build's last line says what levels would need.
where first_held is null and exists (select 1 from rebalances) and index_id not in (select index_id from own_lists)

union all
{{ finding('warning', 'missing_fx_rate', 'fx_rates', 'index_id',
    '{} has no levels on {}: fx_rates has no {} rate by then (a hedged index also needs forward_1m).',
    ['index_id', 'first_held', 'currency']) }}
from starts
where first_held < coalesce(first_level, {{ end_of_time() }})

union all
{{ finding('warning', 'empty_month', 'fct_constituents', 'index_id, rebalance_date',
    '{} has no constituents on {}, so its returns are 0 for a month: {}.',
    ['index_id', 'rebalance_date', "coalesce(cause, 'no bond is live')"], day='rebalance_date') }}
from index_rebalances
left join causes using (index_id, rebalance_date)
anti join own_lists using (index_id, rebalance_date)
where bond_count = 0

union all
{{ finding('warning', 'empty_component', 'fct_constituents', 'blends.index_id, rebalance_date, blends.component_id',
    '{} on {}: its component {} holds nothing, so that share of {} goes to the others.',
    ['blends.index_id', 'rebalance_date', 'blends.component_id', percent('blends.weight')], day='rebalance_date') }}
from {{ dated_sets(ref('stg_index_blends')) }} as blends
inner join indices as components on blends.component_id = components.index_id
inner join {{ ref('portfolio_totals') }} as blended on blends.index_id = blended.portfolio_id
inner join rebalances
    on blended.rebalance_key = rebalances.rebalance_key and {{ holds_on('blends', 'rebalances.rebalance_date') }}
left join {{ ref('portfolio_totals') }} as held
    on components.portfolio_id = held.portfolio_id and blended.rebalance_key = held.rebalance_key
where (held.fixing_value > 0) is not true or rebalances.rebalance_date > components.end_date

union all
{{ finding('warning', 'legacy_not_linked', 'legacy_returns', "'sp_intl'",
    'legacy_returns is not used: sp_intl must start by its base date, in a month that legacy_returns has.') }}
where
    exists (select 1 from {{ ref('stg_legacy_returns') }})
    and not exists (select 1 from {{ ref('legacy_months') }})
    and not (select coalesce(bool_or(levels.is_legacy), false) from {{ closed('levels') }} as levels)
