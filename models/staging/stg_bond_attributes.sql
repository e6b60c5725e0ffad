select
    bond_id,
    coalesce(effective_date, {{ start_of_time() }}) as effective_date,
    attributes,
    min(source_file) as source_file
from {{ vendor_table('bond_attributes') }}
group by all
