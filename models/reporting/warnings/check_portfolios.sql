{#- A fund that reports quarterly has a list of two months before at some month-ends. -#}
{%- set oldest_list_days = 65 -%}

with listed as (
    select
        *,
        abs(par_amount) / sum(abs(par_amount)) over (partition by portfolio_id, rebalance_key, taken_on) as share
    from {{ ref('listed_bonds') }}
),

kept as (
    select portfolio_id, rebalance_key, taken_on, bond_id from listed
    semi join {{ ref('members') }} using (portfolio_id, rebalance_key, bond_key)
    where is_at_rebalance
    union all
    select portfolio_id, rebalance_key, taken_on, bond_id from {{ ref('fund_positions') }}
),

causes as (
    select
        listed.*,
        if(listed.is_at_rebalance, rebalances.rebalance_date, listed.taken_on) as held_from,
        case
            when listed.cash_currency is not null then case when rates.usd_per_unit is null then 'have no FX rate' end
            when listed.bond_key is null then 'are not in bonds'
            when listed.par_amount < 0 then 'are held short'
            when decisions.bond_key is not null or removals.removal_date <= held_from then 'the committee has ruled out'
            when least(bonds.repaid_date, bonds.funge_date) <= greatest(held_from, listed.settled_on)
                then 'are redeemed'
            when bonds.first_issue_date > held_from + {{ days_early("'holdings'") }} then 'are not yet issued'
            when rates.usd_per_unit is null then 'have no FX rate'
            else 'have no recent price'
        end as cause
    from listed
    anti join kept using (portfolio_id, rebalance_key, taken_on, bond_id)
    inner join {{ ref('rebalances') }} as rebalances using (rebalance_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_removals') }} as removals using (rebalance_key, bond_key)
    left join {{ ref('bonds') }} as bonds using (bond_key)
    left join {{ ref('daily_fx_rates') }} as rates
        on coalesce(bonds.currency, listed.cash_currency) = rates.currency and listed.taken_on = rates.valuation_date
    where held_from > {{ listed_date() }}
),

-- Of the lists within a month, the one that loses most to a cause stands for them all.
left_out as (
    select
        portfolio_id,
        held_from,
        cause,
        {{ exact_sum('share', 15) }} as total_share,
        count(*) as bond_count,
        first(bond_id order by share desc, bond_id asc) as example,
        min(list_date) as list_date
    from causes
    where cause is not null
    group by portfolio_id, rebalance_key, is_at_rebalance, held_from, cause
    qualify row_number() over (
        partition by portfolio_id, rebalance_key, is_at_rebalance, cause order by total_share desc, held_from asc
    ) = 1
),

aged as (
    select portfolio_id, list_date, taken_on from {{ ref('fund_lists') }}
    where greatest(rebalance_date, taken_on) > {{ listed_date() }} and taken_on - list_date > {{ oldest_list_days }}
),

usual_rebalances as (
    select rebalance_key from {{ ref('rebalances') }}
    where not is_opening
),

months as (
    select * from {{ ref('index_rebalances') }}
    semi join usual_rebalances using (rebalance_key)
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

{{ finding('warning', 'left_out_holdings', 'holdings', 'portfolio_id, held_from',
    '{} on {} leaves out {} of its par: bonds that {} ({}, such as {}; list of {}).',
    ['portfolio_id', 'held_from', percent('total_share'), 'cause', 'bond_count', 'example', 'list_date'],
    day='least(held_from, (select span.last_date from ' ~ ref('build_span') ~ ' as span))', weight='total_share') }}
from left_out

union all
{{ finding('warning', 'stale_holdings', 'holdings', 'portfolio_id, list_date',
    '{} still holds its list of {} on {}, when that is {} days old. Is a later list missing?',
    ['portfolio_id', 'list_date', 'max(taken_on)', 'max(taken_on) - list_date'], day='max(taken_on)') }}
from aged
group by portfolio_id, list_date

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
