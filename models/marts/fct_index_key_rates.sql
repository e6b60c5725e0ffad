with indices as (
    select distinct index_id, portfolio_id, rebalance_key, held_until_date from {{ ref('holding_spans') }}
)

select
    indices.index_id,
    spreads.statistic_date,
    unnest({{ key_years() }}::double[]) as tenor_years,
    unnest(spreads.key_rates) as duration
from {{ ref('portfolio_spreads') }} as spreads
inner join indices using (portfolio_id, rebalance_key)
where spreads.key_rates is not null and spreads.statistic_date = indices.held_until_date
order by indices.index_id, tenor_years
