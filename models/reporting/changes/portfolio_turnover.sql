-- One-way turnover: half the absolute change from the drifted weights, without cash, to the new ones.
with moves as (
    select * from {{ ref('portfolio_moves') }}
),

totals as (
    select
        portfolio_key,
        rebalance_key,
        {{ exact_sum('old_value') }} as old_total,
        {{ exact_sum('new_value') }} as new_total
    from moves
    group by portfolio_key, rebalance_key
    having old_total > 0 and new_total > 0
),

trades as (
    select
        moves.*,
        abs(coalesce(moves.new_value, 0) / totals.new_total - coalesce(moves.old_value, 0) / totals.old_total) as weight
    from moves
    inner join totals using (portfolio_key, rebalance_key)
)

select
    portfolio_key,
    rebalance_key,
    {{ exact_sum('weight', 15) }} / 2 as turnover,
    1e4 * {{ exact_sum('weight * half_spread', 18) }} as cost_bp,
    {{ exact_sum('weight * quoted_share', 15) }} / nullif(2 * turnover, 0) as quoted_share
from trades
group by portfolio_key, rebalance_key
