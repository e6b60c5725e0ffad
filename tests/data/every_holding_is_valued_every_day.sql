{% if is_testable() %}
    -- A bond that dropped out of a day's sum, or was counted twice, would move the level in silence.
    select
        indices.index_id,
        days.valuation_date,
        indices.bond_count,
        valued.bond_count as valued_count
    from {{ ref('index_rebalances') }} as indices
    inner join {{ ref('period_days') }} as days on indices.period_key = days.period_key
    left join {{ ref('portfolio_days') }} as valued
        on
            indices.portfolio_id = valued.portfolio_id
            and days.period_key = valued.period_key
            and days.valuation_date = valued.valuation_date
    where indices.bond_count <> coalesce(valued.bond_count, 0)
{% else %}
    select * from range(0)
{% endif %}
