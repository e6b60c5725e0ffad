{%- set returns = ['treasury_return', 'treasury_carry', 'carry_return'] -%}

-- Averages by market value, over the bonds that have figures from a curve.
with statistic_dates as (
    select valuation_date from {{ valued_days() }} as days
    where has_statistics
),

analytics as (
    select
        *,
        spread_duration * {{ bounded('oas_bp') }} as duration_times_spread
    from {{ published_analytics() }} as published
    semi join statistic_dates using (valuation_date)
    where effective_duration is not null
),

figures as (
    select
        holdings.basket_key,
        holdings.rebalance_key,
        holdings.statistic_date,
        holdings.quantity * (analytics.usd_per_par + coalesce(gaps.gap_usd_per_par, 0)) / 1e6 as millions,
        analytics.*,
        -- Treasuries' returns are listed by quarter years of duration, and are linear in between.
        4 * least(greatest(analytics.effective_duration, 0), 59) as quarters,
        floor(quarters)::integer + 1 as place,
        {% for name, list in [('treasury_return', 'total_returns'), ('treasury_carry', 'carry_returns')] %}
            (1 - quarters % 1) * treasuries.{{ list }}[place] + quarters % 1 * treasuries.{{ list }}[place + 1]
                as {{ name }},
        {% endfor %}
        pow(1 + {{ bounded('yield_to_worst_pct') }} / 200, 2 * treasuries.years) - 1 as carry_return
    from {{ ref('statistic_holdings') }} as holdings
    inner join analytics
        on holdings.bond_key = analytics.bond_key and holdings.statistic_date = analytics.valuation_date
    inner join {{ ref('baskets') }} as baskets on holdings.basket_key = baskets.basket_key
    {{ join_valuation_gaps('holdings', 'holdings.statistic_date') }}
    left join {{ ref('treasury_returns') }} as treasuries
        on holdings.period_key = treasuries.period_key and baskets.currency = treasuries.currency
    where holdings.period_key is not null  -- only the pro-forma has no period
),

by_basket as (
    select
        basket_key,
        rebalance_key,
        statistic_date,
        {% for figure in averaged_spreads() + ['yield_to_worst_pct'] + returns %}
            {{ exact_sum('millions * ' ~ bounded(figure), 12) }} as {{ figure }},
        {% endfor %}
        {% for years in key_years() %}
            {{ exact_sum('millions * key_rates[' ~ loop.index ~ ']', 12) }} as key_rate_{{ loop.index }},
        {% endfor %}
        {{ exact_sum('case when treasury_return is not null then millions end', 12) }} as matched_millions,
        {{ exact_sum('millions', 12) }} as millions
    from figures
    group by all
),

totals as (
    select
        portfolios.portfolio_id,
        by_basket.rebalance_key,
        by_basket.statistic_date,
        {{ exact_sum("columns(by_basket.* exclude (basket_key, rebalance_key, statistic_date))", 12) }}
    from by_basket
    inner join {{ ref('basket_portfolios') }} as portfolios on by_basket.basket_key = portfolios.basket_key
    group by portfolios.portfolio_id, by_basket.rebalance_key, by_basket.statistic_date
)

select
    portfolio_id,
    rebalance_key,
    statistic_date,
    {% for figure in averaged_spreads() + ['yield_to_worst_pct'] %}
        totals.{{ figure }} / millions as {{ figure }},
    {% endfor %}
    {% for figure in returns %}
        totals.{{ figure }} / nullif(matched_millions, 0) as {{ figure }},
    {% endfor %}
    case
        when key_rate_1 is not null
            then [
                {% for years in key_years() %}
                    key_rate_{{ loop.index }} / millions,
                {% endfor %}
            ]
    end as key_rates,
    matched_millions,
    millions
from totals
where millions > 0
