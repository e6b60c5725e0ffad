{% if is_testable() %}
    -- Weights and daily values come by different routes, which must meet at each rebalance close.
    select
        indices.index_id,
        indices.rebalance_date
    from {{ ref('index_rebalances') }} as indices
    inner join {{ ref('portfolio_days') }} as days
        on
            indices.portfolio_id = days.portfolio_id
            and indices.period_key = days.period_key
            and indices.rebalance_date = days.valuation_date
            and days.taken_on is null
    where (abs(days.portfolio_value / indices.closing_value - 1) < 1e-9) is not true
{% else %}
    select * from range(0)
{% endif %}
