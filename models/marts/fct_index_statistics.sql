with by_portfolio as (
    select
        portfolios.portfolio_id,
        baskets.rebalance_key,
        baskets.statistic_date,
        sum(baskets.bond_count)::integer as bond_count,
        list_unique(flatten(list(baskets.parent_keys)))::integer as issuer_count,
        {% for figure in averaged_figures() %}
            {{ basket_average('baskets', figure) }} as {{ figure }},
        {% endfor %}
        {{ exact_sum('baskets.vendor_yield_millions', 12) }} as vendor_yield_millions,
        {{ exact_sum('baskets.vendor_duration_millions', 12) }} as vendor_duration_millions,
        {{ exact_sum('baskets.vendor_oas_millions', 12) }} as vendor_oas_millions,
        {% for figure in ['par_coupon_sum', 'par_price_sum', 'par_millions'] %}
            {{ exact_sum('baskets.' ~ figure ~ ' * rates.usd_per_unit', 12) }} as {{ figure }},
        {% endfor %}
        {{ exact_sum('baskets.millions', 12) }} as millions
    from {{ ref('basket_statistics') }} as baskets
    inner join {{ ref('basket_portfolios') }} as portfolios on baskets.basket_key = portfolios.basket_key
    inner join {{ ref('daily_fx_rates') }} as rates
        on portfolios.currency = rates.currency and baskets.statistic_date = rates.valuation_date
    group by portfolios.portfolio_id, baskets.rebalance_key, baskets.statistic_date
),

issuers as (
    select portfolio_key, rebalance_key, count(parent_version)::integer as issuer_count
    from {{ ref('issuer_weights') }}
    group by portfolio_key, rebalance_key
),

-- A portfolio that has no day yet has the statistics of its latest list.
months as (
    select index_id, portfolio_id, portfolio_key, rebalance_key, rebalance_date from {{ ref('holding_spans') }}
    union distinct
    select index_id, portfolio_id, portfolio_key, rebalance_key, rebalance_date from {{ ref('index_rebalances') }}
    anti join {{ ref('holding_spans') }} using (index_id)
    where portfolio_id in (select lists.portfolio_id from {{ ref('fund_lists') }} as lists)
)

select
    indices.index_id,
    figures.statistic_date,
    indices.rebalance_date,
    figures.bond_count,
    case
        when figures.statistic_date = indices.rebalance_date then issuers.issuer_count else figures.issuer_count
    end as issuer_count,
    1e6 * figures.millions as market_value_usd,
    figures.coupon_rate as coupon_pct,
    figures.price,
    figures.yield_pct,
    figures.duration,
    figures.oas_bp,
    figures.years_to_maturity,
    figures.notch as rating_notch,
    scale.rating,
    case when figures.statistic_date = indices.rebalance_date then turnover.turnover end as turnover,
    figures.vendor_yield_millions / nullif(figures.millions, 0) as vendor_yield_share,
    figures.vendor_duration_millions / nullif(figures.millions, 0) as vendor_duration_share,
    figures.vendor_oas_millions / nullif(figures.millions, 0) as vendor_oas_share,
    figures.par_coupon_sum / nullif(figures.par_millions, 0) as par_weighted_coupon_pct,
    figures.par_price_sum / nullif(figures.par_millions, 0) as par_weighted_price,
    spreads.yield_to_worst_pct,
    {% for figure in averaged_spreads() %}
        spreads.{{ figure }},
    {% endfor %}
    coalesce(spreads.millions, 0) / nullif(figures.millions, 0) as curve_share,
    case when figures.statistic_date = indices.rebalance_date then turnover.cost_bp end as rebalance_cost_bp,
    case when figures.statistic_date = indices.rebalance_date then turnover.quoted_share end as cost_quoted_share
from months as indices
inner join by_portfolio as figures using (portfolio_id, rebalance_key)
left join {{ ref('portfolio_spreads') }} as spreads using (portfolio_id, rebalance_key, statistic_date)
left join issuers using (portfolio_key, rebalance_key)
left join {{ ref('portfolio_turnover') }} as turnover using (portfolio_key, rebalance_key)
left join {{ ref('rating_scale') }} as scale on round(figures.notch) = scale.notch
order by indices.index_id, figures.statistic_date
