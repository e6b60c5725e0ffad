select
    bond_id,
    as_of_date,
    yield_pct,
    oas_bp,
    effective_duration,
    volume_1m,
    volume_3m,
    value_score,
    quality_score,
    min(source_file) as source_file
from {{ vendor_table('analytics') }}
group by all
