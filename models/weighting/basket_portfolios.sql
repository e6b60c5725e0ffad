select
    basket_key,
    currency,
    tax_rate,
    unnest(portfolio_ids) as portfolio_id
from {{ ref('baskets') }}
