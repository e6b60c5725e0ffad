-- Our approximation of a proprietary score, from the components that the methodology names.
with issuers as (
    select distinct portfolio_id, rebalance_key, as_of_date, sector, parent_id
    from {{ ref('quality_value_universe') }}
),

fundamentals as (
    select * from {{ ref('stg_fundamentals') }}
),

filings as (
    select distinct
        issuer_id,
        filing_date,
        max(period_end) over (partition by issuer_id order by filing_date) as latest_period
    from fundamentals
),

-- What was public after each filing.
reports as (
    select
        filings.*,
        fundamentals.* exclude (issuer_id, filing_date),
        filings.latest_period - fundamentals.period_end < 350 as is_last_year
    from filings
    inner join fundamentals
        on
            filings.issuer_id = fundamentals.issuer_id
            and filings.filing_date >= fundamentals.filing_date
            and filings.latest_period - 550 < fundamentals.period_end
),

-- Flows are the mean of the last year's reports, and balances the latest.
filed as (
    select
        issuer_id,
        filing_date,
        latest_period,
        {% for flow in ['revenue', 'operating_income', 'operating_cash_flow'] %}
            avg({{ flow }} order by period_end) filter (where is_last_year) as {{ flow }},
        {% endfor %}
        arg_max(total_assets, period_end) filter (where total_assets > 0) as assets,
        arg_max(total_assets, period_end) filter (where total_assets > 0 and not is_last_year) as assets_a_year_ago,
        arg_max(total_liabilities, period_end) filter (where total_liabilities > 0) as liabilities,
        arg_max(net_debt_to_ebitda, period_end) as net_debt_to_ebitda
    from reports
    group by issuer_id, filing_date, latest_period
),

-- A company that has not reported for two years has no score.
figures as (
    select
        issuers.*,
        filed.* exclude (issuer_id)
    from issuers
    asof inner join filed on issuers.parent_id = filed.issuer_id and issuers.as_of_date >= filed.filing_date
    where issuers.as_of_date <= filed.latest_period + 730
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
