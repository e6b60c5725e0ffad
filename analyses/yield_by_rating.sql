-- What does each step down in rating pay today?
select
    index_id,
    rating,
    yield_pct,
    oas_bp,
    duration
from {{ ref('fct_index_statistics') }}
where index_id in ('sp500_aaa', 'sp500_aa', 'sp500_a', 'sp500_bbb', 'sp500_bb', 'sp500_b', 'sp500_ccc')
qualify statistic_date = max(statistic_date) over ()
order by rating_notch
