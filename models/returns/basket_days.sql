with period_prices as (
    select
        days.period_key,
        prices.bond_key,
        prices.price_date,
        prices.price
    from {{ ref('daily_prices') }} as prices
    inner join {{ ref('period_days') }} as days on prices.price_date = days.valuation_date
),

bond_days as (
    {{ valued_prices('period_prices') }}
),

positions as (
    select
        rebalances.period_key,
        positions.bond_key,
        positions.basket_key,
        positions.par_amount * positions.awf / 100 as hundreds
    from {{ ref('positions') }} as positions
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key
)

select
    positions.basket_key,
    bond_days.period_key,
    bond_days.price_date as valuation_date,
    count(*)::integer as bond_count,
    {{ exact_sum('positions.hundreds * bond_days.principal_value') }} as principal_value,
    {{ exact_sum('positions.hundreds * bond_days.interest_value') }} as interest_value
from bond_days
inner join positions on bond_days.period_key = positions.period_key and bond_days.bond_key = positions.bond_key
group by positions.basket_key, bond_days.period_key, bond_days.price_date
