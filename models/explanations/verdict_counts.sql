with by_profile as (
    select
        rebalance_key,
        profile_key,
        failed_rules,
        assumption_key,
        count(*) as bond_count
    from {{ ref('screened_bonds') }}
    group by all
),

by_portfolio as (
    select
        verdicts.portfolio_id,
        by_profile.rebalance_key,
        by_profile.assumption_key,
        verdicts.is_added,
        by_profile.failed_rules as screen_rules,
        verdicts.failed_rules as filter_rules,
        sum(by_profile.bond_count) as bond_count
    from by_profile
    inner join {{ ref('profile_verdicts') }} as verdicts on by_profile.profile_key = verdicts.profile_key
    group by all
)

select
    portfolio_id,
    rebalance_key,
    assumption_key,
    {{ rule_list('screen_rules', 'filter_rules', "case when not is_added then 'committee_exclusion' end") }}
        as failed_rules,
    bond_count
from by_portfolio
where is_added is not true and len(failed_rules) > 0

union all

-- Only bonds that pass everything else reach a selection.
select
    verdicts.portfolio_id,
    verdicts.rebalance_key,
    null as assumption_key,
    {{ rule_list('verdicts.failed_rules') }} as failed_rules,
    count(*) as bond_count
from {{ ref('selection_verdicts') }} as verdicts
anti join {{ ref('committee_decisions') }} using (portfolio_id, rebalance_key, bond_key)
where verdicts.failed_rules is not null
group by verdicts.portfolio_id, verdicts.rebalance_key, verdicts.failed_rules
