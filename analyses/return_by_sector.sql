-- Which sectors made each month's return?
select
    rebalance_date,
    end_date,
    group_name as sector,
    weight,
    contribution,
    contribution / weight as sector_return
from {{ ref('fct_index_breakdowns') }}
where index_id = 'sp500' and dimension = 'sector'
order by rebalance_date asc, contribution desc
