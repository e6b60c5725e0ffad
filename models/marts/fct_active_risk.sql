{{ active_risk(ref('indices'), ref('fct_index_statistics'), ref('fct_index_key_rates')) }}
order by pairs.index_id, own.statistic_date, own.measure
