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

-- A basket's portfolios share a screen, and so a side.
off_side as (
    select baskets.basket_key from baskets
    inner join {{ ref('portfolios') }} as portfolios on baskets.portfolio_ids[1] = portfolios.portfolio_id
    where portfolios.price_side = if({{ is_usually_at_mid('baskets.currency') }}, 'bid', 'mid')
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

    select * from ({{ closed_positions() }}) as closed
)

select
    held.* replace (coalesce(held.is_off_side, off_side.basket_key is not null) as is_off_side),
    rebalances.rebalance_date,
    rebalances.period_key
from held
inner join {{ ref('rebalances') }} as rebalances on held.rebalance_key = rebalances.rebalance_key
left join off_side on held.basket_key = off_side.basket_key
