with statistic_dates as (
    select valuation_date from {{ valued_days() }} as days
    where has_statistics
),

analytics as (
    select * from {{ published_analytics() }} as published
    semi join statistic_dates using (valuation_date)
),

figures as (
    select
        holdings.basket_key,
        holdings.rebalance_key,
        holdings.rebalance_date,
        holdings.statistic_date,
        holdings.notch,
        holdings.quantity / 1e6 as par_millions,
        parents.parent_key,
        holdings.quantity * (analytics.usd_per_par + coalesce(gaps.gap_usd_per_par, 0)) / 1e6 as millions,
        (terms.maturity_date - holdings.statistic_date) / 365.25 as years_to_maturity,
        analytics.* exclude (bond_key, price),
        analytics.price + coalesce(gaps.gap, 0) as price
    from {{ ref('statistic_holdings') }} as holdings
    inner join analytics
        on holdings.bond_key = analytics.bond_key and holdings.statistic_date = analytics.valuation_date
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('holdings.bond_key', 'holdings.statistic_date') }}
    {{ join_valuation_gaps('holdings', 'holdings.statistic_date') }}
    left join {{ ref('issuer_history') }} as parents on holdings.parent_version = parents.issuer_version
)

select
    basket_key,
    rebalance_key,
    statistic_date,
    count(*) as bond_count,
    list(parent_key) filter (where statistic_date <> rebalance_date) as parent_keys,
    {% for figure in averaged_figures() %}
        {{ exact_sum('millions * ' ~ bounded(figure), 12) }} as {{ figure }}_sum,
        {{ exact_sum('case when ' ~ figure ~ ' is not null then millions end', 12) }} as {{ figure }}_millions,
    {% endfor %}
    {{ exact_sum('case when is_vendor_duration then millions else 0 end', 12) }} as vendor_duration_millions,
    {{ exact_sum('case when is_vendor_yield then millions else 0 end', 12) }} as vendor_yield_millions,
    {{ exact_sum('case when is_vendor_oas then millions else 0 end', 12) }} as vendor_oas_millions,
    {{ exact_sum('par_millions * coupon_rate', 12) }} as par_coupon_sum,
    {{ exact_sum('par_millions * price', 12) }} as par_price_sum,
    {{ exact_sum('par_millions', 12) }} as par_millions,
    {{ exact_sum('millions', 12) }} as millions
from figures
group by basket_key, rebalance_key, statistic_date
