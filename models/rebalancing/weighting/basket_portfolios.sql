with pairs as (
    select
        basket_key,
        currency,
        tax_rate,
        unnest(portfolio_ids) as portfolio_id
    from {{ ref('baskets') }}
)

select
    pairs.*,
    portfolios.portfolio_key
from pairs
inner join {{ ref('portfolios') }} as portfolios on pairs.portfolio_id = portfolios.portfolio_id
