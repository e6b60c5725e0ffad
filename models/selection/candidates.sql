-- The bonds that a portfolio with its own selection or weights may choose from.
select
    portfolios.portfolio_id,
    pool.rebalance_key,
    pool.bond_key,
    pool.parent_version,
    parents.parent_key,
    pool.notch,
    pool.par_amount,
    pool.fixing_usd_per_par,
    pool.closing_usd_per_par,
    portfolios.is_eligible,
    portfolios.is_added
from {{ ref('pool') }} as pool
inner join {{ ref('profile_portfolios') }} as portfolios on pool.profile_key = portfolios.profile_key
left join {{ ref('issuer_history') }} as parents on pool.parent_version = parents.issuer_version
where not portfolios.is_plain
