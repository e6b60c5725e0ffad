-- Positions are summed by basket first, as the levels are, so the test does not expand them to every index.
with by_basket as (
    select
        basket_key,
        rebalance_key,
        sum(par_amount * awf * fixing_usd_per_par) as fixing_value,
        sum(par_amount * awf * closing_usd_per_par) as closing_value,
        bool_and(coalesce(isfinite(par_amount * awf * (fixing_usd_per_par + closing_usd_per_par)) and awf > 0, false))
            as is_finite
    from {{ ref('positions') }}
    group by basket_key, rebalance_key
)

select
    indices.index_id,
    indices.rebalance_date
from {{ ref('index_rebalances') }} as indices
inner join {{ ref('basket_portfolios') }} as baskets on indices.portfolio_id = baskets.portfolio_id
inner join by_basket on baskets.basket_key = by_basket.basket_key and indices.rebalance_key = by_basket.rebalance_key
group by indices.index_id, indices.rebalance_date
having (
    abs(sum(by_basket.fixing_value / indices.fixing_value) - 1) < 1e-9
    and abs(sum(by_basket.closing_value / indices.closing_value) - 1) < 1e-9
    and bool_and(by_basket.is_finite)
) is not true
