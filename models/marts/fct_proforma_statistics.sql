{%- set figures = ['yield_pct', 'duration', 'oas_bp'] %}

with coming as (
    select * from {{ ref('rebalances') }}
    where is_proforma
),

-- The last rebalance's bonds and the pro-forma's, both at the latest close.
latest as (
    select
        portfolios.portfolio_key,
        baskets.rebalance_key,
        {% for figure in figures %}
            {{ basket_average('baskets', figure) }} as {{ figure }},
        {% endfor %}
        sum(baskets.bond_count)::integer as bond_count,
        1e6 * {{ exact_sum('baskets.millions', 12) }} as market_value_usd
    from {{ ref('basket_statistics') }} as baskets
    inner join coming
        on
            baskets.statistic_date = coming.closing_date
            and coming.rebalance_key - baskets.rebalance_key in (0, 1)
    inner join {{ ref('basket_portfolios') }} as portfolios on baskets.basket_key = portfolios.basket_key
    group by portfolios.portfolio_key, baskets.rebalance_key
),

changes as (
    select
        portfolio_key,
        count(*) filter (where is_addition)::integer as addition_count,
        count(*) filter (where not is_addition)::integer as deletion_count
    from {{ ref('portfolio_changes') }}
    semi join coming using (rebalance_key)
    group by portfolio_key
)

select
    indices.index_id,
    coming.rebalance_date,
    coming.reference_date,
    {{ announced_on('indices', 'coming') }} as announcement_date,
    coming.as_of_date,
    coming.closing_date as valuation_date,
    coming.is_locked,
    coalesce(changes.addition_count, 0) as addition_count,
    coalesce(changes.deletion_count, 0) as deletion_count,
    {% for figure in ['bond_count', 'market_value_usd'] %}
        coalesce(held.{{ figure }}, 0) as {{ figure }}_before,
        coalesce(bought.{{ figure }}, 0) as {{ figure }}_after,
    {% endfor %}
    {% for figure in figures %}
        held.{{ figure }} as {{ figure }}_before,
        bought.{{ figure }} as {{ figure }}_after,
    {% endfor %}
    turnover.turnover
from {{ ref('index_rebalances') }} as started
inner join coming on started.rebalance_key = coming.rebalance_key
inner join {{ ref('indices') }} as indices on started.index_id = indices.index_id
left join latest as held
    on started.portfolio_key = held.portfolio_key and started.rebalance_key - 1 = held.rebalance_key
left join latest as bought
    on started.portfolio_key = bought.portfolio_key and started.rebalance_key = bought.rebalance_key
left join changes on started.portfolio_key = changes.portfolio_key
left join {{ ref('portfolio_turnover') }} as turnover
    on started.portfolio_key = turnover.portfolio_key and started.rebalance_key = turnover.rebalance_key
order by indices.index_id
