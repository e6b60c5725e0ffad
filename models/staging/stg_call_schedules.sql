select
    bond_id,
    call_date,
    call_price,
    min(source_file) as source_file
from {{ vendor_table('call_schedules') }}
group by all
