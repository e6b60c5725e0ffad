select
    index_id,
    component_id,
    weight,
    coalesce(effective_date, {{ start_of_time() }}) as effective_date,
    min(source_file) as source_file
from {{ vendor_table('index_blends') }}
group by all
