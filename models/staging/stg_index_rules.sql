select
    index_id,
    rule,
    condition,
    description,
    min(source_file) as source_file
from {{ vendor_table('index_rules') }}
group by all
