select
    index_id,
    level_date,
    level,
    min(source_file) as source_file
from {{ vendor_table('official_levels') }}
group by all
