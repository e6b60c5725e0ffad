select
    bond_id,
    effective_date,
    coupon_rate,
    min(source_file) as source_file
from {{ vendor_table('coupon_rates') }}
group by all
