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
    select verdicts.profile_key, verdicts.portfolio_id, readers.column_name, len(verdicts.rules) = 0 as is_sure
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
        count(*) as bond_count,
        list(screened.bond_key) as bond_keys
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
),

kept as (
    select
        filter_sides.portfolio_id,
        filter_sides.is_sure,
        rebalance_key,
        column_name,
        counts.bond_count,
        counts.bond_keys
    from counts
    inner join suspects using (rebalance_key, profile_key, failures)
    semi join columns using (assumption_key, column_name)
    inner join filter_sides using (profile_key, column_name)
),

-- These blanks have no default. What they keep out is valued where no filter might have kept it out anyway.
undated as (
    select portfolio_id, rebalance_key, column_name, unnest(bond_keys) as bond_key from kept
    where is_sure and column_name in ('float_date', 'maturity_date')
),

blank_values as (
    select
        undated.portfolio_id,
        rebalance_key,
        undated.column_name,
        {{ exact_sum('amounts.amount_outstanding * snapshots.closing_usd_per_par') }} as blank_value
    from {{ ref('snapshot_keys') }} as snapshots
    inner join undated using (rebalance_key, bond_key)
    inner join {{ ref('bond_history') }} as amounts on snapshots.bond_version = amounts.bond_version
    inner join {{ ref('bond_terms') }} as terms on snapshots.terms_key = terms.terms_key
    where undated.column_name = 'float_date' or not {{ has_known_term('terms') }}
    group by undated.portfolio_id, rebalance_key, undated.column_name
)

select
    portfolio_id,
    rebalance_key,
    column_name,
    sum(kept.bond_count) as kept_out_count,
    max(blank_values.blank_value) as blank_value
from kept
left join blank_values using (portfolio_id, rebalance_key, column_name)
group by portfolio_id, rebalance_key, column_name
