with moves as (
    select * from {{ ref('position_moves') }}
),

routes as (
    select distinct old_basket_key, new_basket_key from moves
),

-- The portfolios that a move from one basket to another touches, and which side of it each is on.
pairs as (
    select
        routes.*,
        coalesce(old_basket.portfolio_ids, []) as old_portfolios,
        coalesce(new_basket.portfolio_ids, []) as new_portfolios,
        unnest(list_distinct(old_portfolios || new_portfolios)) as portfolio_id
    from routes
    left join {{ ref('baskets') }} as old_basket on routes.old_basket_key = old_basket.basket_key
    left join {{ ref('baskets') }} as new_basket on routes.new_basket_key = new_basket.basket_key
),

sides as (
    select
        pairs.old_basket_key,
        pairs.new_basket_key,
        portfolios.portfolio_key,
        list_contains(pairs.old_portfolios, pairs.portfolio_id) as was_held,
        list_contains(pairs.new_portfolios, pairs.portfolio_id) as is_held
    from pairs
    inner join {{ ref('portfolios') }} as portfolios on pairs.portfolio_id = portfolios.portfolio_id
),

touched as not materialized (
    select
        sides.portfolio_key,
        moves.rebalance_key,
        moves.moved_bond_key as bond_key,
        case when sides.was_held then moves.old_value end as old_value,
        case when sides.is_held then moves.new_value end as new_value,
        moves.half_spread,
        moves.quoted_share,
        moves.moved_bond_key is not null and rebalances.previous_rebalance_date <= {{ listed_date() }} as may_be_split
    from moves
    inner join {{ ref('rebalances') }} as rebalances on moves.rebalance_key = rebalances.rebalance_key
    inner join sides
        on
            moves.old_basket_key is not distinct from sides.old_basket_key
            and moves.new_basket_key is not distinct from sides.new_basket_key
)

select portfolio_key, rebalance_key, bond_key, old_value, new_value, half_spread, quoted_share from touched
where may_be_split is not true

union all

-- A portfolio may have gained or lost its own baskets since a closed rebalance. A bond that stays then has two rows.
select portfolio_key, rebalance_key, bond_key, max(old_value), max(new_value), max(half_spread), max(quoted_share)
from touched
where may_be_split
group by portfolio_key, rebalance_key, bond_key
