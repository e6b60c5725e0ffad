with examples as (
    select * from {{ ref('screen_counts') }}
    qualify row_number() over (partition by profile_key order by rebalance_key, bond_key) = 1
)

select
    examples.profile_key,
    examples.screen,
    examples.rebalance_key,
    examples.bond_key,
    examples.notch,
    examples.failures = 0 as is_screened_in,
    snapshots.currency,
    snapshots.term_months,
    snapshots.amount_outstanding,
    snapshots.oas_bp,
    snapshots.is_us_issued,
    snapshots.gics_sector,
    snapshots.equity_indices
from {{ ref('bond_snapshots') }} as snapshots
inner join examples on snapshots.rebalance_key = examples.rebalance_key and snapshots.bond_key = examples.bond_key
