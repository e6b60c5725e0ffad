with counts as not materialized (
    select * from {{ ref('screen_counts') }}
),

failures as (
    select * from {{ ref('screen_failures') }}
),

verdicts as (
    select * from {{ ref('profile_verdicts') }}
),

by_failures as (
    select screen, rebalance_key, failures, sum(bond_count) as bond_count from counts
    group by all
),

by_profile as (
    select rebalance_key, profile_key, sum(bond_count) as bond_count from counts
    group by all
),

own_screens as (
    select portfolio_id, screen from {{ ref('portfolios') }}
    where has_rules or has_memory or selection = 'blend'
),

screened as (
    select screen, rebalance_key, bond_key, failures, profile_key from {{ ref('screened_bonds') }}
    semi join own_screens using (screen)
),

own_counts as (
    select portfolio_id, rebalance_key, screen, failures, profile_key, failed_rules, is_kept, count(*) as bond_count
    from {{ ref('own_verdicts') }}
    inner join own_screens using (portfolio_id)
    inner join screened using (screen, rebalance_key, bond_key)
    group by all
),

-- What the screen and the filters alone would say of those bonds, and what is said with the index's own rules.
own_changes as (
    select
        own_counts.portfolio_id,
        own_counts.rebalance_key,
        if(verdicts.is_added, [], failures.rules || verdicts.rules) as old_rules,
        case
            when own_counts.is_kept or verdicts.is_added and own_counts.is_kept is null then []
            else list_distinct(failures.rules || verdicts.rules || string_split(own_counts.failed_rules, '|'))
        end as new_rules,
        sum(own_counts.bond_count) as bond_count
    from own_counts
    inner join failures using (screen, failures)
    inner join verdicts using (portfolio_id, profile_key)
    group by all
),

-- Each part is summed at the coarsest grain that it allows, before it meets the portfolios.
parts as (
    -- A screen's rules remove the same bonds from all its portfolios, but those that the committee adds.
    select portfolios.portfolio_id, by_failures.rebalance_key, failures.rules, by_failures.bond_count, 0 as alone_count
    from by_failures
    inner join failures using (screen, failures)
    inner join {{ ref('portfolios') }} as portfolios using (screen)

    union all

    select verdicts.portfolio_id, counts.rebalance_key, failures.rules, -counts.bond_count, 0 as alone_count
    from counts
    inner join verdicts on counts.profile_key = verdicts.profile_key and verdicts.is_added
    inner join failures on counts.screen = failures.screen and counts.failures = failures.failures

    union all

    select sole.portfolio_id, sole.rebalance_key, failures.rules, 0 as bond_count, sole.bond_count as alone_count
    from (
        select
            verdicts.portfolio_id,
            counts.rebalance_key,
            counts.screen,
            counts.failures,
            sum(counts.bond_count) as bond_count
        from counts
        inner join verdicts
            on counts.profile_key = verdicts.profile_key and verdicts.failed_rules is null and verdicts.is_added is null
        where bit_count(counts.failures) = 1
        group by all
    ) as sole
    inner join failures using (screen, failures)

    union all

    select
        verdicts.portfolio_id,
        by_profile.rebalance_key,
        any_value(verdicts.rules),
        sum(by_profile.bond_count),
        sum(if(verdicts.is_screened_in, by_profile.bond_count, 0))
    from by_profile
    inner join verdicts on by_profile.profile_key = verdicts.profile_key and verdicts.is_added is not true
    where len(verdicts.rules) > 0
    group by verdicts.portfolio_id, by_profile.rebalance_key, verdicts.failed_rules, verdicts.is_added

    union all

    select
        portfolio_id,
        rebalance_key,
        unnest([old_rules, new_rules]) as rules,
        unnest([-bond_count, bond_count]) as bond_count,
        unnest([-bond_count, bond_count]) as alone_count
    from own_changes

    union all

    -- Only bonds that pass everything else reach a selection.
    select portfolio_id, rebalance_key, string_split(failed_rules, '|'), count(*) as bond_count, count(*) as alone_count
    from {{ ref('selection_verdicts') }}
    anti join {{ ref('committee_decisions') }} using (portfolio_id, rebalance_key, bond_key)
    where failed_rules is not null
    group by portfolio_id, rebalance_key, failed_rules
),

by_rule as (
    select *, unnest(rules) as rule from parts
)

select
    portfolio_id,
    rebalance_key,
    rule,
    sum(bond_count)::integer as removed_count,
    sum(if(len(rules) = 1, alone_count, 0))::integer as alone_count
from by_rule
group by portfolio_id, rebalance_key, rule
having removed_count > 0
