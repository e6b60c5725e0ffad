-- Which issuers does the 2% cap hold back, and from what weight?
select
    capped.rebalance_date,
    capped.group_name as issuer,
    uncapped.weight as uncapped_weight,
    capped.weight
from {{ ref('fct_index_breakdowns') }} as capped
inner join {{ ref('fct_index_breakdowns') }} as uncapped using (rebalance_date, dimension, group_id)
where
    capped.index_id = 'sp2_us_hy_capped'
    and uncapped.index_id = 'sp2_us_hy'
    and capped.dimension = 'issuer'
    and capped.weight < uncapped.weight
order by capped.rebalance_date desc, uncapped.weight desc
