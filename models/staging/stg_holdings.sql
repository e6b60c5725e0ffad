select
    lower(index_id) as index_id,
    as_of_date,
    bond_id,
    par_amount,
    min(source_file) as source_file
from {{ vendor_table('holdings') }}
group by all
