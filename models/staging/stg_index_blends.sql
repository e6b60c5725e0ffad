select
    index_id,
    component_id,
    weight,
    min(source_file) as source_file
from {{ vendor_table('index_blends') }}
group by all
