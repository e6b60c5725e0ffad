-- Our approximation of a proprietary score, from the components that the methodology names.
with issuers as (
    select distinct portfolio_id, rebalance_key, as_of_date, sector, parent_id
    from {{ ref('quality_value_universe') }}
),

-- A report counts from its filing date, and for two years after its period.
reports as (
    select
        issuers.*,
        fundamentals.* exclude (issuer_id),
        max(fundamentals.period_end) over (
            partition by issuers.portfolio_id, issuers.rebalance_key, issuers.parent_id
        ) - fundamentals.period_end as days_before_latest
    from issuers
    inner join {{ ref('stg_fundamentals') }} as fundamentals
        on
            issuers.parent_id = fundamentals.issuer_id
            and issuers.as_of_date between fundamentals.filing_date and fundamentals.period_end + 730
),

-- Flows are the mean of the last year's reports, and balances the latest.
figures as (
    select
        portfolio_id,
        rebalance_key,
        sector,
        parent_id,
        {% for flow in ['revenue', 'operating_income', 'operating_cash_flow'] %}
            avg({{ flow }} order by period_end) filter (where days_before_latest < 350) as {{ flow }},
        {% endfor %}
        arg_max(total_assets, period_end) filter (where total_assets > 0) as assets,
        arg_max(total_assets, period_end) filter (where total_assets > 0 and days_before_latest >= 350)
            as assets_a_year_ago,
        arg_max(total_liabilities, period_end) filter (where total_liabilities > 0) as liabilities,
        arg_max(net_debt_to_ebitda, period_end) as net_debt_to_ebitda
    from reports
    group by portfolio_id, rebalance_key, sector, parent_id
),

{% set peers = 'portfolio_id, rebalance_key, sector' -%}
standings as (
    select
        portfolio_id,
        rebalance_key,
        parent_id,
        {{ standing('revenue / assets', peers) }} as asset_turnover,
        {{ standing('-assets / assets_a_year_ago', peers) }} as restraint,
        {{ standing('operating_income / assets', peers) }} as return_on_assets,
        {{ standing('operating_cash_flow / assets', peers) }} as cash_return,
        {{ standing('operating_cash_flow / liabilities', peers) }} as cash_cover,
        {{ standing('-liabilities / assets', peers) }} as low_leverage,
        {{ standing('-net_debt_to_ebitda', peers) }} as low_debt
    from figures
)

select
    portfolio_id,
    rebalance_key,
    parent_id,
    {{ mean_of(['asset_turnover', 'restraint']) }} as efficiency,
    {{ mean_of(['return_on_assets', 'cash_return']) }} as profitability,
    {{ mean_of(['cash_cover', 'low_leverage', 'low_debt']) }} as solvency,
    {{ mean_of(['efficiency', 'profitability', 'solvency']) }} as quality_score
from standings
