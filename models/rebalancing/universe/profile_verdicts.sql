with filtered as (
    select
        profiles.profile_key,
        profiles.currency,
        portfolios.portfolio_id,
        portfolios.screen,
        portfolios.is_plain,
        decisions.is_added,
        profiles.is_screened_in,
        profiles.is_closed is true and not portfolios.is_back_tested as is_carried,
        {{ filter_verdicts() }}
    from {{ ref('profiles') }} as profiles
    inner join {{ ref('portfolios') }} as portfolios on profiles.screen = portfolios.screen
    left join {{ ref('committee_decisions') }} as decisions
        on
            portfolios.portfolio_id = decisions.portfolio_id
            and profiles.rebalance_key = decisions.rebalance_key
            and profiles.bond_key = decisions.bond_key
),

judged as (
    select
        columns(lambda name: name not like 'passes%'),
        {{ failed_rules() }} as failed_rules
    from filtered
)

select
    *,
    is_screened_in and failed_rules is null as is_eligible,
    coalesce(is_added, is_eligible) and not is_carried as is_wanted,
    {{ rule_list('failed_rules', "case when not is_added then 'committee_exclusion' end") }} as rules
from judged
