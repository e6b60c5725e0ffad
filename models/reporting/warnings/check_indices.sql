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

used_currencies as (
    select currency from {{ ref('bonds') }}
    union distinct
    select currency from indices
),

-- Days on which the market was open and bonds were priced, but a rate was not new. Holidays explain up to two.
missed_rates as (
    select
        rates.currency,
        spots.rate_date,
        max(rates.valuation_date) as last_date,
        count(*) as day_count
    from {{ ref('daily_fx_rates') }} as rates
    asof inner join {{ ref('stg_fx_rates') }} as spots
        on rates.currency = spots.currency and rates.valuation_date >= spots.rate_date
    semi join {{ ref('price_counts') }} as counts on rates.valuation_date = counts.price_date
    semi join {{ ref('business_days') }} as days
        on rates.valuation_date = days.calendar_date and days.calendar = 'sifma'
    where
        rates.valuation_date > spots.rate_date
        and rates.currency <> 'USD'
        and rates.currency in (select used.currency from used_currencies as used)
    group by rates.currency, spots.rate_date
    -- A longer gap has its own warning.
    having
        day_count >= if(last_date = (select span.last_date from {{ ref('build_span') }} as span), 2, 3)
        and max(rates.age_days) <= {{ whole_setting('max_price_age_days') }}
),

-- Only a hedged index reads a forward rate.
old_rates as (
    select
        rates.*,
        rates.valuation_date - rates.age_days::integer as oldest_date,
        if(
            (select bool_or(indices.return_type = 'hedged' and indices.missing_tables is null) from indices),
            rates.age_days, rates.valuation_date - spots.rate_date
        ) as used_age_days
    from {{ ref('daily_fx_rates') }} as rates
    asof inner join {{ ref('stg_fx_rates') }} as spots
        on rates.currency = spots.currency and rates.valuation_date >= spots.rate_date
    where
        rates.age_days > {{ whole_setting('max_price_age_days') }}
        and rates.currency in (select used.currency from used_currencies as used)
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

-- A portfolio has no rules but its list.
lists as (
    select
        holdings.index_id as portfolio_id,
        rebalances.rebalance_key,
        coalesce(
            'no bond in its list of '
            || max(holdings.as_of_date) filter (where holdings.as_of_date <= rebalances.rebalance_date)
            || ' can be held',
            'it has no list yet, as its first is of ' || min(holdings.as_of_date)
        ) as list_cause
    from (select distinct index_id, as_of_date from {{ ref('stg_holdings') }}) as holdings
    cross join rebalances
    group by holdings.index_id, rebalances.rebalance_key
),

causes as (
    select
        indices.index_id,
        rebalances.rebalance_date,
        coalesce(
            min(lists.list_cause),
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
where first_held is null and exists (select 1 from rebalances)

union all
{{ finding('warning', 'missing_fx_rate', 'fx_rates', 'index_id',
    '{} has no levels on {}: fx_rates has no {} rate by then (a hedged index also needs forward_1m).',
    ['index_id', 'first_held', 'currency']) }}
from starts
where first_held < coalesce(first_level, {{ end_of_time() }})

union all
{{ finding('warning', 'stale_fx_rate', 'fx_rates', 'currency, oldest_date',
    'fx_rates ({}): a spot or forward rate is carried for up to {} days, last on {}.',
    ['currency', 'max(age_days)', 'max(valuation_date)'], day='max(valuation_date)',
    doubt=doubted('max(used_age_days) > ' ~ [10, whole_setting('max_price_age_days')] | max, currency='currency',
        since='min(valuation_date)')) }}
from old_rates
group by currency, oldest_date

union all
{{ finding('warning', 'stale_fx_rate', 'fx_rates', 'currency, max(rate_date)',
    "fx_rates ({}): the rate of {} is carried for {} business days, to {}, so they have no currency return. Are the
    rates weekly, as the Federal Reserve's H.10 is? A daily job needs a daily source.",
    ['currency', 'max(rate_date)', 'arg_max(day_count, rate_date)', 'max(last_date)'], day='max(last_date)') }}
from missed_rates
group by currency

union all
{{ finding('warning', 'empty_month', 'fct_constituents', 'index_id, rebalance_date',
    '{} has no constituents on {}, so its returns are 0 for a month: {}.',
    ['index_id', 'rebalance_date', "coalesce(cause, 'no bond is live')"], day='rebalance_date') }}
from index_rebalances
left join causes using (index_id, rebalance_date)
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
