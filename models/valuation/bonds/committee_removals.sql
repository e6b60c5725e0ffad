with removals as (
    select
        rebalances.rebalance_key,
        rebalances.period_key,
        bonds.bond_key,
        overrides.effective_date,
        overrides.price,
        overrides.reason
    from {{ ref('stg_overrides') }} as overrides
    inner join {{ ref('bonds') }} as bonds on overrides.bond_id = bonds.bond_id
    inner join {{ ref('rebalances') }} as rebalances
        on
            coalesce(overrides.family = {{ base_family('rebalances.family') }}, true)
            and overrides.effective_date <= rebalances.next_rebalance_date
            and rebalances.scheduled_date <= coalesce(overrides.end_date, {{ end_of_time() }})
    where overrides.action = 'remove'
)

-- The earliest holds: on or before the rebalance it keeps the bond out, and after it, it is a sale.
select
    rebalance_key,
    period_key,
    bond_key,
    effective_date as removal_date,
    price,
    reason
from removals
qualify row_number() over (partition by rebalance_key, bond_key order by effective_date, price, reason) = 1
