select
    index_id,
    rule,
    condition,
    description,
    coalesce(effective_date, {{ start_of_time() }}) as effective_date,
    min(source_file) as source_file
from {{ vendor_table('index_rules') }}
group by all
