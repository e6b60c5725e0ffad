with moves as (
    select
        moves.*,
        coalesce(old_basket.portfolio_ids, []) as old_portfolios,
        coalesce(new_basket.portfolio_ids, []) as new_portfolios
    from {{ ref('position_moves') }} as moves
    left join {{ ref('baskets') }} as old_basket on moves.old_basket_key = old_basket.basket_key
    left join {{ ref('baskets') }} as new_basket on moves.new_basket_key = new_basket.basket_key
),

by_portfolio as (
    select
        *,
        unnest(list_distinct(old_portfolios || new_portfolios)) as portfolio_id
    from moves
)

select
    portfolio_id,
    rebalance_key,
    moved_bond_key as bond_key,
    case when list_contains(old_portfolios, portfolio_id) then old_value end as old_value,
    case when list_contains(new_portfolios, portfolio_id) then new_value end as new_value
from by_portfolio
