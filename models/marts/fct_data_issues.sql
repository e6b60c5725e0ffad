with findings as (
    select * from {{ ref('input_issues') }}
    union all
    select * from {{ ref('check_indices') }}
    union all
    select * from {{ ref('check_publication') }}
)

select
    severity,
    check_name,
    table_name as "table",  -- noqa: RF06
    row_key as "key",  -- noqa: RF06
    message
from findings
order by check_name, table_name, row_key, message
