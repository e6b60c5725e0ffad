with rebalances as (
    select *, {{ maturity_edges() }} from {{ ref('rebalances') }}
),

by_basket as (
    select
        positions.basket_key,
        positions.rebalance_key,
        {{ sector_in_force('parents', 'rebalances') }} as sector,
        positions.notch,
        {{ maturity_band('terms', 'rebalances') }} as maturity,
        count(*) as bond_count,
        {{ exact_sum('positions.opening_value') }} as opening_value,
        {{ exact_sum('positions.ending_value') }} as ending_value
    from {{ ref('position_returns') }} as positions
    inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('positions.bond_key', 'rebalances.as_of_date') }}
    left join {{ ref('issuer_history') }} as parents on positions.parent_version = parents.issuer_version
    group by all
),

by_portfolio as (
    select
        portfolios.portfolio_key,
        by_basket.rebalance_key,
        coalesce(by_basket.sector, 'Unclassified') as sector,
        coalesce(scale.rating_band, 'Not rated') as rating,
        by_basket.maturity,
        portfolios.currency,
        sum(by_basket.bond_count) as bond_count,
        {{ exact_sum('by_basket.opening_value') }} as opening_value,
        {{ exact_sum('by_basket.ending_value') }} as ending_value
    from by_basket
    left join {{ ref('rating_scale') }} as scale on by_basket.notch = scale.notch
    inner join {{ ref('basket_portfolios') }} as portfolios on by_basket.basket_key = portfolios.basket_key
    group by all
)

{% for dimension in ['sector', 'rating', 'maturity', 'currency'] %}
    {% if not loop.first %}union all{% endif %}
    select
        portfolio_key,
        rebalance_key,
        '{{ dimension }}' as dimension,
        {{ dimension }} as group_id,
        sum(bond_count)::integer as bond_count,
        {{ exact_sum('opening_value') }} as opening_value,
        {{ exact_sum('ending_value') }} as ending_value
    from by_portfolio
    group by all
{% endfor %}
