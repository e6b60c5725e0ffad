select index_id, rebalance_date, digest from {{ ref('list_digests') }}
order by rebalance_date, index_id
