select
    rebalance_key,
    profile_key,
    failures,
    any_value(screen) as screen,
    any_value(notch) as notch,
    count(*)::integer as bond_count,
    min(bond_key) as bond_key
from {{ ref('screened_bonds') }}
group by rebalance_key, profile_key, failures
