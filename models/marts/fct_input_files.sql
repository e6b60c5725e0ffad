select * exclude (error_count) from {{ ref('row_accounts') }}
