-- The bonds that a portfolio with its own rules, selection or weights may choose from.
with remembered as (
    select * from {{ ref('remembered_members') }}
),

-- Nothing is chosen between an index's rebalance months.
kept_months as (
    select portfolio_key, rebalance_key from remembered
    where is_kept and bond_key is null
),

judges as (
    select verdicts.*, portfolios.portfolio_key
    from {{ ref('profile_verdicts') }} as verdicts
    inner join {{ ref('portfolios') }} as portfolios on verdicts.portfolio_id = portfolios.portfolio_id
    where verdicts.is_wanted and not verdicts.is_plain and portfolios.selection <> 'blend'
)

select
    judges.portfolio_id,
    screened.rebalance_key,
    screened.bond_key,
    screened.parent_version,
    parents.parent_key,
    screened.notch,
    screened.par_amount,
    screened.fixing_usd_per_par,
    screened.closing_usd_per_par,
    judges.is_eligible and failures.rule_bits is null as is_eligible,
    judges.is_added is true as is_added,
    last.bond_key is not null as was_member
from {{ ref('screened_bonds') }} as screened
inner join judges on screened.profile_key = judges.profile_key
anti join kept_months as kept
    on judges.portfolio_key = kept.portfolio_key and screened.rebalance_key = kept.rebalance_key
left join remembered as last
    on
        judges.portfolio_key = last.portfolio_key
        and screened.rebalance_key - 1 = last.rebalance_key
        and screened.bond_key = last.bond_key
left join {{ ref('rule_failures') }} as failures
    on
        judges.portfolio_key = failures.portfolio_key
        and screened.rebalance_key = failures.rebalance_key
        and screened.bond_key = failures.bond_key
        and (last.bond_key is not null) = failures.was_member
left join {{ ref('issuer_history') }} as parents on screened.parent_version = parents.issuer_version
where failures.rule_bits is null or judges.is_added
