with positions as (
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
    days.period_key,
    days.valuation_date,
    count(*)::integer as bond_count,
    {{ exact_sum('positions.hundreds * days.principal_value') }} as principal_value,
    {{ exact_sum('positions.hundreds * days.interest_value') }} as interest_value
from {{ ref('bond_days') }} as days
inner join positions on days.period_key = positions.period_key and days.bond_key = positions.bond_key
group by positions.basket_key, days.period_key, days.valuation_date
