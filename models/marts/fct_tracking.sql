{{ tracking(ref('fct_active_returns')) }}
order by all
