with history as (
    select * from {{ ref('assumption_history') }}
),

-- The screen any has none of its family's rules.
screens as (
    select distinct screen, base_screen, if(base_screen = 'any', 'any', family) as family from {{ ref('portfolios') }}
),

readers as (
    select
        screens.screen,
        defaults.column_name,
        string_split(replace(replace(defaults.rules, screens.base_screen || ':', ''), screens.family || ':', ''), '|')
            as rules
    from {{ ref('blank_columns') }} as defaults
    cross join screens
    where defaults.rules is not null and defaults.bond_count > 0
),

-- The verdicts, on the screen and on the filters, that a default could explain by itself.
screen_sides as (
    select failures.screen, failures.failures, readers.column_name
    from {{ ref('screen_failures') }} as failures
    inner join readers on failures.screen = readers.screen and list_has_all(readers.rules, failures.rules)
),

filter_sides as (
    select verdicts.profile_key, verdicts.portfolio_id, readers.column_name
    from {{ ref('profile_verdicts') }} as verdicts
    inner join readers on verdicts.screen = readers.screen and list_has_all(readers.rules, verdicts.rules)
    where not verdicts.is_wanted
),

suspects as (
    select counts.rebalance_key, counts.profile_key, counts.failures, screen_sides.column_name
    from {{ ref('screen_counts') }} as counts
    inner join screen_sides using (screen, failures)
    semi join filter_sides using (profile_key, column_name)
),

counts as (
    select
        screened.rebalance_key,
        screened.profile_key,
        screened.failures,
        history.assumption_key,
        count(*) as bond_count
    from {{ ref('screened_bonds') }} as screened
    semi join suspects using (rebalance_key, profile_key, failures)
    inner join {{ ref('rebalances') }} as rebalances on screened.rebalance_key = rebalances.rebalance_key
    inner join history
        on
            screened.bond_key = history.bond_key
            and rebalances.as_of_date >= history.from_date
            and rebalances.as_of_date < history.until_date
    group by all
),

columns as (
    select distinct assumption_key, unnest(column_names) as column_name from history
)

select
    filter_sides.portfolio_id,
    rebalance_key,
    column_name,
    sum(counts.bond_count) as kept_out_count
from counts
inner join suspects using (rebalance_key, profile_key, failures)
semi join columns using (assumption_key, column_name)
inner join filter_sides using (profile_key, column_name)
group by all
