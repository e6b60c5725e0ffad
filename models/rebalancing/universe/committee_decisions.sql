with overrides as (
    select * from {{ ref('stg_overrides') }}
    where action in ('add', 'exclude')
)

select
    portfolios.portfolio_id,
    portfolios.screen,
    rebalances.rebalance_key,
    bonds.bond_key,
    -- An exclusion wins over an addition.
    max(overrides.action) = 'add' as is_added,
    string_agg(distinct overrides.reason, '; ' order by overrides.reason) as reason
from overrides
inner join {{ ref('bonds') }} as bonds on overrides.bond_id = bonds.bond_id
inner join {{ ref('portfolios') }} as portfolios
    on
        coalesce(overrides.index_id, portfolios.portfolio_id) = portfolios.portfolio_id
        and coalesce(overrides.family = {{ base_family('portfolios.family') }}, true)
inner join {{ ref('rebalances') }} as rebalances
    on
        portfolios.family = rebalances.family
        and rebalances.rebalance_date >= overrides.effective_date
        and rebalances.scheduled_date <= coalesce(overrides.end_date, {{ end_of_time() }})
anti join {{ ref('committee_removals') }} as removals
    on
        rebalances.rebalance_key = removals.rebalance_key
        and bonds.bond_key = removals.bond_key
        and rebalances.rebalance_date >= removals.removal_date
where
    -- A portfolio is the user's own, so a decision reaches it only by name.
    (portfolios.selection <> 'holdings' or coalesce(overrides.index_id, overrides.family) is not null)
    and bonds.first_issue_date <= rebalances.rebalance_date + {{ days_early('portfolios.family') }}
    and {{ retired_date('bonds', 'rebalances') }} > rebalances.rebalance_date
group by portfolios.portfolio_id, portfolios.screen, rebalances.rebalance_key, bonds.bond_key
