-- Which bonds cost high yield the most on its worst day?
select
    holdings.holding_date,
    holdings.bond_id,
    holdings.weight,
    holdings.contribution
from {{ ref('fct_holdings_daily') }} as holdings
where
    holdings.index_id = 'sp2_hy'
    and holdings.holding_date = (
        select arg_min(levels.level_date, levels.total_return) from {{ ref('fct_index_levels') }} as levels
        where levels.index_id = 'sp2_hy'
    )
order by holdings.contribution
limit 10
