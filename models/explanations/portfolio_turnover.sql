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
)

select
    portfolio_key,
    rebalance_key,
    {{ exact_sum(
        'abs(coalesce(moves.new_value, 0) / totals.new_total - coalesce(moves.old_value, 0) / totals.old_total)', 15
    ) }} / 2 as turnover
from moves
inner join totals using (portfolio_key, rebalance_key)
group by portfolio_key, rebalance_key
