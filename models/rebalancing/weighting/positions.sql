{{ config(database=store()) }}

with baskets as (
    select * from {{ ref('baskets') }}
),

profiles as (
    select
        basket_key,
        unnest(profile_keys) as profile_key
    from baskets
),

closed_baskets as (
    select basket_key, unnest(closed_basket_keys) as closed_basket_key from baskets
),

-- A basket's portfolios share a screen, and so a side.
off_side as (
    select baskets.basket_key from baskets
    inner join {{ ref('portfolios') }} as portfolios on baskets.portfolio_ids[1] = portfolios.portfolio_id
    where portfolios.price_side = if({{ is_usually_at_mid('baskets.currency') }}, 'bid', 'mid')
),

-- What was bought at a closed rebalance is carried as it was published.
carried as (
    select closed_baskets.basket_key, bonds.bond_key, positions.* exclude (closed_basket_key, bond_id)
    from {{ closed('positions') }} as positions
    inner join closed_baskets on positions.closed_basket_key = closed_baskets.closed_basket_key
    inner join {{ ref('bonds') }} as bonds on positions.bond_id = bonds.bond_id
),

-- Where levels are reopened on those lists, they open at the prices that are now known.
reopened as (
    select
        rebalances.rebalance_key,
        valuations.bond_key,
        valuations.usd_per_par,
        coalesce(gaps.gap_usd_per_par, 0) as gap_usd_per_par
    from {{ ref('valuations') }} as valuations
    inner join {{ ref('rebalances') }} as rebalances on valuations.valuation_date = rebalances.rebalance_date
    left join {{ ref('valuation_gaps') }} as gaps
        on valuations.bond_key = gaps.bond_key and valuations.valuation_date = gaps.valuation_date
    where rebalances.is_closed and rebalances.rebalance_date > {{ closed_date() }}
),

snapshots as (
    select * from {{ ref('snapshot_keys') }}
    where rebalance_date <= {{ listed_date() }}
),

held as (
    select
        profiles.basket_key,
        screened.rebalance_key,
        screened.bond_key,
        screened.parent_version,
        screened.notch,
        screened.par_amount,
        1::double as awf,
        screened.fixing_usd_per_par,
        screened.closing_usd_per_par
    from {{ ref('screened_bonds') }} as screened
    inner join profiles on screened.profile_key = profiles.profile_key

    union all by name

    select
        baskets.basket_key,
        members.* exclude (portfolio_id, currency, tax_rate, is_tax_assumed)
    from {{ ref('weighted_members') }} as members
    inner join baskets
        on
            members.portfolio_id = baskets.own_portfolio_id
            and members.currency = baskets.currency
            and members.tax_rate = baskets.tax_rate

    union all by name

    select
        carried.* replace (coalesce(
            reopened.usd_per_par + if(carried.is_off_side, reopened.gap_usd_per_par, 0), carried.closing_usd_per_par
        ) as closing_usd_per_par),
        snapshots.parent_version
    from carried
    left join reopened on carried.rebalance_key = reopened.rebalance_key and carried.bond_key = reopened.bond_key
    left join snapshots on carried.rebalance_key = snapshots.rebalance_key and carried.bond_key = snapshots.bond_key
)

select
    held.* replace (coalesce(held.is_off_side, off_side.basket_key is not null) as is_off_side),
    rebalances.rebalance_date,
    rebalances.period_key
from held
inner join {{ ref('rebalances') }} as rebalances on held.rebalance_key = rebalances.rebalance_key
left join off_side on held.basket_key = off_side.basket_key
