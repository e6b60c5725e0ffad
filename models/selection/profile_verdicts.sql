with filtered as (
    select
        profiles.profile_key,
        profiles.currency,
        portfolios.portfolio_id,
        portfolios.screen,
        portfolios.is_plain,
        decisions.is_added,
        profiles.is_screened_in,
        {{ index_filters('portfolios', 'profiles') }}
    from {{ ref('profiles') }} as profiles
    inner join {{ ref('portfolios') }} as portfolios on profiles.screen = portfolios.screen
    left join {{ ref('committee_decisions') }} as decisions
        on
            portfolios.portfolio_id = decisions.portfolio_id
            and profiles.decided_rebalance_key = decisions.rebalance_key
            and profiles.decided_bond_key = decisions.bond_key
)

select
    columns(lambda name: name not like 'passes%'),
    {{ failed_rules() }} as failed_rules
from filtered
