{{ active_returns(ref('indices'), ref('fct_index_levels')) }}
order by all
