select
    selections.* exclude (bond_id),
    bonds.bond_key,
    selections.rebalance_key in (
        select max(rebalances.rebalance_key) from {{ ref('rebalances') }} as rebalances
        where rebalances.is_closed
        group by rebalances.family
    ) as is_latest
from {{ closed('selections') }} as selections
inner join {{ ref('bonds') }} as bonds on selections.bond_id = bonds.bond_id
