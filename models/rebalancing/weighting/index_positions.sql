{{ config(materialized='view') }}

select
    indices.index_id,
    indices.is_proforma,
    indices.held_until_date,
    positions.*,
    baskets.currency,
    baskets.tax_rate,
    indices.closing_value as portfolio_value,
    positions.par_amount * positions.awf * positions.fixing_usd_per_par / indices.fixing_value as fixing_weight,
    positions.par_amount * positions.awf * positions.closing_usd_per_par / indices.closing_value as weight
from {{ ref('positions') }} as positions
inner join {{ ref('basket_portfolios') }} as baskets on positions.basket_key = baskets.basket_key
inner join {{ ref('index_rebalances') }} as indices
    on baskets.portfolio_id = indices.portfolio_id and positions.rebalance_key = indices.rebalance_key
