{{ config(database=store()) }}

select
    portfolios.portfolio_key,
    positions.rebalance_key,
    any_value(positions.rebalance_date) as rebalance_date,
    max(positions.parent_version) as parent_version,
    count(*)::integer as bond_count,
    {{ exact_sum('positions.opening_value') }} as opening_value,
    {{ exact_sum('positions.ending_value') }} as ending_value
from {{ ref('position_returns') }} as positions
left join {{ ref('issuer_history') }} as parents on positions.parent_version = parents.issuer_version
inner join {{ ref('basket_portfolios') }} as portfolios on positions.basket_key = portfolios.basket_key
group by portfolios.portfolio_key, positions.rebalance_key, parents.parent_key
