{{ config(database=store()) }}

with changes as (
    select
        portfolio_key,
        rebalance_key,
        bond_key,
        old_value is null as is_addition
    from {{ ref('portfolio_moves') }}
    where old_value is null or new_value is null
),

-- A deletion is explained by today's verdict, and an addition also by last month's.
asked as (
    select
        portfolios.portfolio_key,
        portfolios.portfolio_id,
        portfolios.screen,
        changes.bond_key,
        changes.rebalance_key as change_key,
        changes.is_addition,
        rebalances.rebalance_key,
        rebalances.rebalance_date
    from changes
    cross join range(2) as ages (months_ago)
    inner join {{ ref('portfolios') }} as portfolios on changes.portfolio_key = portfolios.portfolio_key
    inner join {{ ref('rebalances') }} as rebalances
        on changes.rebalance_key - ages.months_ago = rebalances.rebalance_key and portfolios.family = rebalances.family
    where changes.is_addition or ages.months_ago = 0
),

judged as (
    {{ verdicts_on('asked') }}
),

worded as (
    select
        portfolio_key,
        change_key as rebalance_key,
        bond_key,
        is_addition,
        {% for column in ['rebalance_date', 'is_added', 'step', 'override_reason'] %}
            max({{ column }}) filter (where judged.rebalance_key = change_key) as {{ column }},
        {% endfor %}
        first(rules) filter (where judged.rebalance_key = change_key - is_addition::integer) as rules
    from judged
    group by portfolio_key, change_key, bond_key, is_addition
)

select
    portfolio_key,
    rebalance_key,
    rebalance_date,
    bond_key,
    is_addition,
    case
        when is_added then 'committee: ' || override_reason
        -- A bond that is gone fails other rules too, which say nothing more.
        when not is_addition and list_contains(rules, 'not_redeemed') then 'fails not_redeemed'
        when not is_addition
            then concat_ws('; ', 'fails ' || array_to_string(rules, ', '), step, 'committee: ' || override_reason)
        when step is not null then step
        when rules is null then 'first rebalance'
        when list_contains(rules, 'issued') then 'new issue'
        when len(rules) = 0 then 'eligible again, after a correction'
        else 'now passes ' || array_to_string(rules, ', ')
    end as reason
from worded
