with filtered as (
    select
        profiles.profile_key,
        profiles.currency,
        portfolios.portfolio_id,
        portfolios.screen,
        portfolios.is_plain,
        decisions.is_added,
        profiles.is_screened_in as passes_screen,
        {{ index_filters('portfolios', 'profiles') }}
    from {{ ref('profiles') }} as profiles
    inner join {{ ref('portfolios') }} as portfolios on profiles.screen = portfolios.screen
    left join {{ ref('committee_decisions') }} as decisions
        on
            portfolios.portfolio_id = decisions.portfolio_id
            and profiles.decided_rebalance_key = decisions.rebalance_key
            and profiles.decided_bond_key = decisions.bond_key
),

judged as (
    select
        *,
        {{ failed_rules() }} as failed_rules
    from filtered
)

select
    profile_key,
    portfolio_id,
    screen,
    currency,
    is_plain,
    failed_rules is null as is_eligible,
    coalesce(is_added, false) as is_added
from judged
where coalesce(is_added, failed_rules is null)
