with indices as (
    select
        *,
        bool_or(return_type = 'net') over (partition by portfolio_id) as is_taxed
    from {{ ref('indices') }}
    where missing_tables is null
)

select
    * exclude (
        index_id, index_name, ticker, currency, return_type, base_date, base_value, launch_date, is_user_defined,
        benchmark_id, missing_tables, built_since, end_date
    ),
    -- A plain portfolio holds all of every bond that passes its filters, so it can share its sums with others.
    selection = 'all' and weighting = 'market_value' and coalesce(issuer_cap, currency_cap) is null and not is_taxed
    and not is_back_tested as is_plain
from indices
where index_id = portfolio_id
