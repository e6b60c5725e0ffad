{#- A fund that reports quarterly has a list of two months before at some month-ends. -#}
{%- set oldest_list_days = 65 -%}

with listed as (
    select
        *,
        abs(par_amount) / sum(abs(par_amount)) over (partition by portfolio_id, rebalance_key) as share
    from {{ ref('listed_bonds') }}
),

left_out as (
    select
        listed.*,
        rebalances.rebalance_date,
        case
            when listed.bond_key is null then 'are not in bonds'
            when listed.par_amount < 0 then 'are held short'
            when decisions.bond_key is not null or removals.removal_date <= rebalances.rebalance_date
                then 'the committee has ruled out'
            when least(bonds.repaid_date, bonds.funge_date) <= rebalances.rebalance_date then 'are redeemed'
            when bonds.first_issue_date > rebalances.rebalance_date + {{ days_early("'holdings'") }}
                then 'are not yet issued'
            when rates.usd_per_unit is null then 'have no FX rate'
            else 'have no recent price'
        end as cause
    from listed
    anti join {{ ref('members') }} using (portfolio_id, rebalance_key, bond_key)
    inner join {{ ref('rebalances') }} as rebalances using (rebalance_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_removals') }} as removals using (rebalance_key, bond_key)
    left join {{ ref('bonds') }} as bonds using (bond_key)
    left join {{ ref('daily_fx_rates') }} as rates
        on bonds.currency = rates.currency and rebalances.closing_date = rates.valuation_date
    where
        not rebalances.is_closed
        and listed.portfolio_id in (select built.portfolio_id from {{ ref('portfolios') }} as built)
),

aged as (
    select distinct listed.portfolio_id, listed.list_date, rebalances.closing_date
    from {{ ref('listed_bonds') }} as listed
    inner join {{ ref('rebalances') }} as rebalances on listed.rebalance_key = rebalances.rebalance_key
    semi join {{ ref('portfolios') }} as built on listed.portfolio_id = built.portfolio_id
    where not rebalances.is_closed and rebalances.closing_date - listed.list_date > {{ oldest_list_days }}
),

-- A list that differs from the one held says that the fund has traded.
later_lists as (
    select holdings.index_id, holdings.as_of_date, holdings.bond_id, holdings.par_amount, rebalances.rebalance_key
    from {{ ref('stg_holdings') }} as holdings
    inner join {{ ref('index_rebalances') }} as rebalances
        on
            holdings.index_id = rebalances.index_id
            and holdings.as_of_date > last_day(rebalances.rebalance_date)
            and holdings.as_of_date < rebalances.held_until_date
    anti join {{ ref('listed_bonds') }} as held
        on
            holdings.index_id = held.portfolio_id
            and rebalances.rebalance_key = held.rebalance_key
            and holdings.bond_id = held.bond_id
            and holdings.par_amount = held.par_amount
),

months as (
    select * from {{ ref('index_rebalances') }}
),

unaligned as (
    select
        indices.index_id,
        indices.benchmark_id,
        own.rebalance_date
    from months as own
    inner join {{ ref('indices') }} as indices on own.index_id = indices.index_id
    inner join months as theirs
        on indices.benchmark_id = theirs.index_id and abs(own.rebalance_date - theirs.rebalance_date) < 15
    where own.rebalance_date <> theirs.rebalance_date or own.held_until_date <> theirs.held_until_date
)

{{ finding('warning', 'left_out_holdings', 'holdings', 'portfolio_id, rebalance_date',
    '{} on {} leaves out {} of its par: bonds that {} ({}, such as {}; list of {}).',
    ['portfolio_id', 'rebalance_date', percent(exact_sum('share', 15)), 'cause', 'count(*)',
    'first(bond_id order by share desc, bond_id asc)', 'min(list_date)'],
    day='least(rebalance_date, (select span.last_date from ' ~ ref('build_span') ~ ' as span))',
    weight=exact_sum('share', 15)) }}
from left_out
group by portfolio_id, rebalance_date, cause

union all
{{ finding('warning', 'stale_holdings', 'holdings', 'portfolio_id, list_date',
    '{} still holds its list of {} on {}, when that is {} days old. Is a later list missing?',
    ['portfolio_id', 'list_date', 'max(closing_date)', 'max(closing_date) - list_date'], day='max(closing_date)') }}
from aged
group by portfolio_id, list_date

union all
{{ finding('warning', 'traded_in_month', 'holdings', 'index_id, min(as_of_date)',
    "{} has another list on {}, but holds its last month-end's until the next. So that month's returns are not the
    fund's own (such lists: {}).", ['index_id', 'min(as_of_date)', 'count(distinct as_of_date)'], day='min(as_of_date)') }}
from later_lists
group by index_id, rebalance_key

union all
{{ finding('warning', 'unaligned_benchmark', 'fct_attribution', 'index_id',
    '{} and its benchmark {} start or end {} months on different days, the last from {}. Those months have no
    attribution.', ['index_id', 'benchmark_id', 'count(*)', 'max(rebalance_date)'], day='max(rebalance_date)') }}
from unaligned
group by index_id, benchmark_id

union all
{{ finding('warning', 'skipped_index', 'dim_indices', 'own.index_id',
    '{} is not compared: its benchmark {} is skipped.', ['own.index_id', 'own.benchmark_id']) }}
from {{ ref('indices') }} as own
inner join {{ ref('indices') }} as benchmarks on own.benchmark_id = benchmarks.index_id
where own.missing_tables is null and benchmarks.missing_tables is not null
