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
            and valued.taken_on is null
    where indices.bond_count <> coalesce(valued.bond_count, 0)

    union all

    select lists.portfolio_id, days.valuation_date, lists.bond_count, valued.bond_count as valued_count
    from (
        select portfolio_id, period_key, taken_on, until_date, count(*) as bond_count from {{ ref('fund_positions') }}
        group by all
    ) as lists
    inner join {{ ref('period_days') }} as days
        on lists.period_key = days.period_key and days.valuation_date between lists.taken_on and lists.until_date
    left join {{ ref('portfolio_days') }} as valued using (portfolio_id, taken_on, valuation_date)
    where lists.bond_count <> coalesce(valued.bond_count, 0)
{% else %}
    select * from range(0)
{% endif %}
