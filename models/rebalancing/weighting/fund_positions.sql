-- holdings.issued: The bond is issued, or will be within {days_early}.
with lists as (
    select * from {{ ref('fund_lists') }}
    where is_own
),

listed as (
    select listed.* from {{ ref('listed_bonds') }} as listed
    semi join lists using (portfolio_id, rebalance_key, taken_on)
    semi join {{ ref('portfolios') }} as portfolios
        on
            listed.portfolio_id = portfolios.portfolio_id
            and (portfolios.is_back_tested or listed.taken_on > {{ listed_date() }})
),

-- At a rebalance the screen says which bonds can be valued. Within a month, its rules are read on the list's own day.
valued as (
    select listed.* from listed
    semi join {{ ref('members') }} using (portfolio_id, rebalance_key, bond_key)
    where listed.is_at_rebalance
    union all
    select listed.* from {{ ref('daily_prices') }} as prices
    inner join listed on prices.bond_key = listed.bond_key and prices.price_date = listed.taken_on
    inner join {{ ref('bonds') }} as bonds on listed.bond_key = bonds.bond_key
    left join {{ ref('committee_removals') }} as removals
        on listed.rebalance_key = removals.rebalance_key and listed.bond_key = removals.bond_key
    anti join {{ ref('committee_decisions') }} as decisions
        on
            listed.portfolio_id = decisions.portfolio_id
            and listed.rebalance_key = decisions.rebalance_key
            and listed.bond_key = decisions.bond_key
    where
        not listed.is_at_rebalance
        and listed.par_amount > 0
        and prices.age_days <= {{ whole_setting('max_price_age_days') + portfolio_grace_days() }}
        and bonds.first_issue_date <= listed.taken_on + {{ days_early("'holdings'") }}
        and bonds.repaid_date > listed.settled_on
        and least(bonds.funge_date + {{ portfolio_swap_days() }}, removals.removal_date, {{ end_of_time() }})
        > listed.taken_on
),

chosen as (
    select portfolio_id, taken_on, bond_id, par_amount from valued
    union all
    select portfolio_id, taken_on, cash_currency, sum(par_amount order by bond_id) from listed
    where cash_currency is not null
    group by all
    union all
    select portfolio_id, taken_on, bond_id, par_amount from {{ closed('fund_days') }}
    where price_date = taken_on
),

described as (
    select
        lists.* exclude (list_date, digest, is_own, is_at_rebalance),
        chosen.bond_id,
        bonds.bond_key,
        coalesce(bonds.currency, chosen.bond_id) as currency,
        chosen.par_amount,
        {{ composite_rating('history.') }} as notch,
        issuers.issuer_version as parent_version,
        case when portfolios.is_taxed then issuers.country_of_incorporation end as taxed_in
    from chosen
    inner join lists on chosen.portfolio_id = lists.portfolio_id and chosen.taken_on = lists.taken_on
    inner join {{ ref('portfolios') }} as portfolios on chosen.portfolio_id = portfolios.portfolio_id
    left join {{ ref('bonds') }} as bonds on chosen.bond_id = bonds.bond_id
    left join {{ ref('bond_terms') }} as terms on {{ terms_on('bonds.bond_key', 'chosen.taken_on') }}
    asof left join {{ ref('bond_history') }} as history
        on bonds.bond_key = history.bond_key and chosen.taken_on >= history.from_date
    asof left join {{ ref('issuer_history') }} as issuers
        on terms.issuer_id = issuers.issuer_id and chosen.taken_on >= issuers.from_date
)

select described.* exclude (taxed_in), coalesce(taxes.rate, 0) as tax_rate
from described
semi join {{ ref('daily_fx_rates') }} as rates
    on described.currency = rates.currency and described.taken_on = rates.valuation_date
asof left join {{ ref('stg_withholding_rates') }} as taxes
    on described.taxed_in = taxes.country and described.taken_on >= taxes.effective_date
