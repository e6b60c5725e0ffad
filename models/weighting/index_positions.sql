{{ config(materialized='view') }}

select
    indices.index_id,
    indices.rebalance_date,
    indices.period_key,
    indices.is_proforma,
    positions.*,
    baskets.currency,
    baskets.tax_rate,
    indices.closing_value as portfolio_value,
    positions.par_amount * positions.awf * positions.fixing_usd_per_par / indices.fixing_value as fixing_weight,
    positions.par_amount * positions.awf * positions.closing_usd_per_par / indices.closing_value as weight
from {{ ref('index_rebalances') }} as indices
inner join {{ ref('basket_portfolios') }} as baskets on indices.portfolio_id = baskets.portfolio_id
inner join {{ ref('positions') }} as positions
    on indices.rebalance_key = positions.rebalance_key and baskets.basket_key = positions.basket_key
