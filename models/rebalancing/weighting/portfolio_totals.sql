with by_basket as (
    select
        basket_key,
        rebalance_key,
        count(*) as bond_count,
        {{ exact_sum('par_amount * awf * fixing_usd_per_par') }} as fixing_value,
        {{ exact_sum('par_amount * awf * closing_usd_per_par') }} as closing_value,
        {{ exact_sum('par_amount * awf * entry_gap / 100') }} as local_entry_cost
    from {{ ref('positions') }}
    group by basket_key, rebalance_key
)

select
    portfolios.portfolio_id,
    by_basket.rebalance_key,
    sum(by_basket.bond_count)::integer as bond_count,
    {{ exact_sum('by_basket.fixing_value') }} as fixing_value,
    {{ exact_sum('by_basket.closing_value') }} as closing_value,
    {{ exact_sum('by_basket.local_entry_cost * rates.usd_per_unit') }} as entry_cost
from by_basket
inner join {{ ref('basket_portfolios') }} as portfolios on by_basket.basket_key = portfolios.basket_key
inner join {{ ref('rebalances') }} as rebalances on by_basket.rebalance_key = rebalances.rebalance_key
left join {{ ref('daily_fx_rates') }} as rates
    on portfolios.currency = rates.currency and rebalances.closing_date = rates.valuation_date
group by portfolios.portfolio_id, by_basket.rebalance_key
