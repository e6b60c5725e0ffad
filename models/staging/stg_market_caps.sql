select
    issuer_id,
    as_of_date,
    market_cap,
    min(source_file) as source_file
from {{ vendor_table('market_caps') }}
group by all
