{{ attribution(ref('fct_active_weights')) }}
order by index_id, rebalance_date, dimension
