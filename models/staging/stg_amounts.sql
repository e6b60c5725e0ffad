select
    bond_id,
    effective_date,
    amount_outstanding,
    min(source_file) as source_file
from {{ vendor_table('amounts') }}
group by all
