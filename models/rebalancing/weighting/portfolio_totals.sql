with by_basket as (
    select
        basket_key,
        rebalance_key,
        count(*) as bond_count,
        {{ exact_sum('par_amount * awf * fixing_usd_per_par') }} as fixing_value,
        {{ exact_sum('par_amount * awf * closing_usd_per_par') }} as closing_value
    from {{ ref('positions') }}
    group by basket_key, rebalance_key
)

select
    portfolios.portfolio_id,
    by_basket.rebalance_key,
    sum(by_basket.bond_count)::integer as bond_count,
    {{ exact_sum('by_basket.fixing_value') }} as fixing_value,
    {{ exact_sum('by_basket.closing_value') }} as closing_value
from by_basket
inner join {{ ref('basket_portfolios') }} as portfolios on by_basket.basket_key = portfolios.basket_key
group by portfolios.portfolio_id, by_basket.rebalance_key
