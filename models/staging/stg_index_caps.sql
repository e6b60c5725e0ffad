select
    index_id,
    lower(group_by) as group_by,
    group_name,
    cap,
    coalesce(effective_date, {{ start_of_time() }}) as effective_date,
    min(source_file) as source_file
from {{ vendor_table('index_caps') }}
group by all
