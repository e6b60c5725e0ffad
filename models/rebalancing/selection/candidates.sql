-- The bonds that a portfolio with its own selection or weights may choose from.
select
    portfolios.portfolio_id,
    screened.rebalance_key,
    screened.bond_key,
    screened.parent_version,
    parents.parent_key,
    screened.notch,
    screened.par_amount,
    screened.fixing_usd_per_par,
    screened.closing_usd_per_par,
    portfolios.is_eligible,
    portfolios.is_added is true as is_added
from {{ ref('screened_bonds') }} as screened
inner join {{ ref('profile_verdicts') }} as portfolios on screened.profile_key = portfolios.profile_key
left join {{ ref('issuer_history') }} as parents on screened.parent_version = parents.issuer_version
where portfolios.is_wanted and not portfolios.is_plain
