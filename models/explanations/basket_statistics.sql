with rebalances as (
    select * from {{ ref('rebalances') }}
    where not is_proforma
),

positions as not materialized (
    select * from {{ ref('positions') }}
),

holdings as (
    select
        positions.*,
        rebalances.rebalance_date as statistic_date,
        positions.par_amount * positions.awf as quantity
    from positions
    inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
    union all
    select
        positions.*,
        rebalances.held_until_date,
        positions.par_amount * positions.awf * ends.held_fraction
    from positions
    inner join rebalances
        on
            positions.rebalance_key = rebalances.rebalance_key
            and rebalances.held_until_date not in (rebalances.rebalance_date, rebalances.next_rebalance_date)
    inner join {{ ref('period_ends') }} as ends
        on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
    where ends.held_fraction > 0
),

statistic_dates as (
    select unnest([rebalance_date, held_until_date]) as valuation_date from rebalances
),

analytics as (
    select * from {{ ref('bond_analytics') }}
    semi join statistic_dates using (valuation_date)
),

figures as (
    select
        holdings.basket_key,
        holdings.rebalance_key,
        holdings.rebalance_date,
        holdings.statistic_date,
        holdings.notch,
        parents.parent_key,
        holdings.quantity * analytics.usd_per_par / 1e6 as millions,
        (bonds.maturity_date - holdings.statistic_date) / 365.25 as years_to_maturity,
        analytics.* exclude (bond_key)
    from holdings
    inner join analytics
        on holdings.bond_key = analytics.bond_key and holdings.statistic_date = analytics.valuation_date
    inner join {{ ref('bonds') }} as bonds on holdings.bond_key = bonds.bond_key
    left join {{ ref('issuer_history') }} as parents on holdings.parent_version = parents.issuer_version
)

select
    basket_key,
    rebalance_key,
    statistic_date,
    count(*) as bond_count,
    list(parent_key) filter (where statistic_date > rebalance_date) as parent_keys,
    {% for figure in averaged_figures() %}
        {{ exact_sum('millions * ' ~ bounded(figure), 8) }} as {{ figure }}_sum,
        {{ exact_sum('case when ' ~ figure ~ ' is not null then millions end', 10) }} as {{ figure }}_millions,
    {% endfor %}
    {{ exact_sum('case when is_vendor_duration then millions else 0 end', 10) }} as vendor_duration_millions,
    {{ exact_sum('case when is_vendor_yield then millions else 0 end', 10) }} as vendor_yield_millions,
    {{ exact_sum('millions', 10) }} as millions
from figures
group by basket_key, rebalance_key, statistic_date
