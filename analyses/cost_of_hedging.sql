-- What did a euro investor earn each month, hedged and unhedged, against the dollar return?
select
    period_start,
    max(total_return) filter (where index_id = 'sp500') as in_dollars,
    max(total_return) filter (where index_id = 'sp500_eur') as unhedged,
    max(total_return) filter (where index_id = 'sp500_eur_hedged') as hedged,
    hedged - in_dollars as hedge_cost
from {{ ref('fct_period_returns') }}
where period_type = 'month'
group by period_start
order by period_start
