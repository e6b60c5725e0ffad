with groups as (
    {{ active_weights(ref('fct_active_holdings'), ref('index_overlays')) }}
)

select * from groups
order by index_id, rebalance_date, dimension, group_id
