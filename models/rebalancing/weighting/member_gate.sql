-- A bond that would be held must have a value. Leaving it out would change the level in silence.
with held as (
    select portfolio_id, rebalance_key, bond_key, par_amount, fixing_usd_per_par, closing_usd_per_par
    from {{ ref('members') }}
    union all
    select
        portfolios.portfolio_id,
        screened.rebalance_key,
        screened.bond_key,
        screened.par_amount,
        screened.fixing_usd_per_par,
        screened.closing_usd_per_par
    from {{ ref('screened_bonds') }} as screened
    inner join {{ ref('profile_verdicts') }} as portfolios on screened.profile_key = portfolios.profile_key
    where
        portfolios.is_wanted
        and portfolios.is_plain
        and (screened.par_amount > 0 and screened.fixing_usd_per_par + screened.closing_usd_per_par >= 0) is not true
),

unvalued as (
    select
        held.*,
        bonds.bond_id,
        bonds.currency,
        rebalances.rebalance_date,
        rebalances.as_of_date,
        rates.usd_per_unit is null as lacks_rate,
        -- Equal weights would buy millions of times its amount outstanding.
        portfolios.weighting = 'equal' and held.fixing_usd_per_par < 1e-7 * rates.usd_per_unit as is_worthless
    from held
    inner join {{ ref('portfolios') }} as portfolios on held.portfolio_id = portfolios.portfolio_id
    inner join {{ ref('bonds') }} as bonds on held.bond_key = bonds.bond_key
    inner join {{ ref('rebalances') }} as rebalances on held.rebalance_key = rebalances.rebalance_key
    left join {{ ref('daily_fx_rates') }} as rates
        on bonds.currency = rates.currency and rebalances.as_of_date = rates.valuation_date
    where
        is_worthless
        or (held.par_amount > 0 and held.fixing_usd_per_par > 0 and held.closing_usd_per_par >= 0) is not true
),

findings as (
    {{ finding('error', 'missing_fx_rate', 'fx_rates', 'currency',
        'fx_rates has no usd_per_unit for {} on or before {}, when {} would hold {}. Add the rates, or exclude
        the bonds in overrides.',
        ['currency', 'min(as_of_date)', 'min(portfolio_id)', 'arg_min(bond_id, (as_of_date, bond_id))']) }}
    from unvalued
    where lacks_rate
    group by currency

    union all
    {{ finding('error', 'unvalued_addition', 'overrides', 'bond_id, portfolio_id',
        'overrides adds {} to {} on {}, but it has no amount or no price by {}. Supply them, or give the row
        an end_date.',
        ['bond_id', 'portfolio_id', 'min(rebalance_date)', 'min(as_of_date)']) }}
    from unvalued
    where not lacks_rate and coalesce(par_amount + 0 * (fixing_usd_per_par + closing_usd_per_par), 0) = 0
    group by bond_id, portfolio_id

    union all
    {{ finding('error', 'worthless_member', 'prices', 'bond_id, portfolio_id',
        '{} has a price of 0, or next to it, when {} sets its equal weights for {}. Correct the price, or exclude the
        bond in overrides.',
        ['bond_id', 'portfolio_id', 'min(rebalance_date)']) }}
    from unvalued
    where is_worthless
    group by bond_id, portfolio_id

    union all
    {{ finding('error', 'closed_list', 'holdings', 'portfolio_id, taken_on',
        '{} took a list on {}, which is no longer a business day. Add reopen_lists to take it on the day before.',
        ['portfolio_id', 'taken_on']) }}
    from {{ ref('fund_lists') }} as lists
    anti join {{ ref('period_days') }} as days
        on lists.period_key = days.period_key and lists.taken_on = days.valuation_date
    where lists.is_own

    union all
    {{ finding('error', 'tilt', 'index_definitions', 'portfolio_id, bond_id',
        'index_definitions ({}): the tilt is {} for {} on {}. Make it a number above 0 for every member, with coalesce
        or greatest, or keep the bond out with a rule.',
        ['portfolio_id', 'arg_min_null(bond_tilt, rebalance_date)', 'bond_id', 'min(rebalance_date)']) }}
    from {{ ref('members') }}
    inner join {{ ref('bonds') }} using (bond_key)
    inner join {{ ref('rebalances') }} using (rebalance_key)
    where (bond_tilt > 0 and isfinite(bond_tilt)) is not true
    group by portfolio_id, bond_id
)

{{ stop_on_errors('findings') }}
