with own_currencies as (
    select
        groups.portfolio_key,
        groups.rebalance_key,
        {{ exact_sum('groups.ending_value * opening.usd_per_unit / ending.usd_per_unit') }} as unconverted_value,
        {{ exact_sum('groups.ending_value') }} as ending_value
    from {{ ref('group_weights') }} as groups
    inner join {{ ref('rebalances') }} as rebalances on groups.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('daily_fx_rates') }} as opening
        on groups.group_id = opening.currency and rebalances.rebalance_date = opening.valuation_date
    inner join {{ ref('daily_fx_rates') }} as ending
        on groups.group_id = ending.currency and rebalances.held_until_date = ending.valuation_date
    where groups.dimension = 'currency'
    group by groups.portfolio_key, groups.rebalance_key
),

months as (
    select
        indices.index_id,
        indices.rebalance_date,
        indices.held_until_date as end_date,
        own.ending_value / indices.closing_value - 1 + coalesce(overlays.contribution, 0) as total_return,
        own.unconverted_value / indices.closing_value - 1 as bond_return,
        spreads.carry_return,
        spreads.treasury_return - spreads.treasury_carry as curve_return,
        spreads.treasury_return,
        1e6 * spreads.matched_millions / indices.closing_value as matched_share,
        closed.excess_return_level as closed_level,
        closed.chained_from as closed_from,
        -- Months in an unbroken run have one number.
        indices.rebalance_key - row_number() over (partition by indices.index_id order by indices.rebalance_key) as run
    from {{ ref('index_rebalances') }} as indices
    inner join own_currencies as own using (portfolio_key, rebalance_key)
    inner join {{ ref('portfolio_spreads') }} as spreads using (portfolio_id, rebalance_key)
    left join {{ ref('index_overlays') }} as overlays using (index_id, rebalance_date)
    left join {{ closed('excess_returns') }} as closed using (index_id, rebalance_date)
    where
        spreads.statistic_date = indices.rebalance_date
        and indices.held_until_date > indices.rebalance_date
        and 1e6 * spreads.matched_millions >= 0.9 * indices.closing_value
)

select
    index_id,
    rebalance_date,
    end_date,
    total_return,
    carry_return,
    curve_return,
    bond_return - carry_return - curve_return as spread_return,
    total_return - bond_return as currency_return,
    treasury_return,
    bond_return - treasury_return as excess_return,
    100 * list_product(list(coalesce(closed_level / 100, 1 + excess_return)) over by_run) as excess_return_level,
    min(coalesce(closed_from, rebalance_date)) over by_run as chained_from,
    matched_share
from months
window by_run as (partition by index_id, run order by rebalance_date)
order by index_id, rebalance_date
