select
    lower(check_name) as check_name,
    row_key,
    warning_date,
    reason,
    min(source_file) as source_file
from {{ vendor_table('accepted_warnings') }}
group by all
