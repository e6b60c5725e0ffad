with changes as (
    select changes.*, changes.rebalance_key - (not changes.is_addition)::integer as held_key
    from {{ ref('portfolio_changes') }} as changes
    semi join {{ ref('rebalances') }} as rebalances
        on changes.rebalance_key = rebalances.rebalance_key and rebalances.is_proforma
),

-- An addition is sized by the pro-forma, and a deletion by what is left of the last rebalance's position.
sized as (
    select
        changes.*,
        positions.par_amount * positions.awf * if(changes.is_addition, 1, ends.held_fraction) as held_par,
        positions.par_amount * positions.awf
        * if(changes.is_addition, positions.closing_usd_per_par, {{ ending_usd_per_par('positions', 'ends') }})
            as market_value_usd
    from {{ ref('positions') }} as positions
    inner join changes on positions.rebalance_key = changes.held_key and positions.bond_key = changes.bond_key
    inner join {{ ref('basket_portfolios') }} as baskets
        on positions.basket_key = baskets.basket_key and changes.portfolio_key = baskets.portfolio_key
    left join {{ ref('period_ends') }} as ends
        on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
)

select
    indices.index_id,
    sized.rebalance_date,
    bonds.bond_id,
    if(sized.is_addition, 'add', 'delete') as change,
    sized.reason,
    sized.held_par,
    sized.market_value_usd,
    sized.market_value_usd
    / nullif(if(sized.is_addition, totals.market_value_usd_after, totals.market_value_usd_before), 0) as weight
from sized
inner join {{ ref('index_rebalances') }} as indices
    on sized.portfolio_key = indices.portfolio_key and sized.rebalance_key = indices.rebalance_key
inner join {{ ref('fct_proforma_statistics') }} as totals on indices.index_id = totals.index_id
inner join {{ ref('bonds') }} as bonds on sized.bond_key = bonds.bond_key
order by indices.index_id, bonds.bond_id
