with coming as (
    select
        positions.index_id,
        bonds.bond_id,
        positions.rebalance_date,
        rebalances.reference_date,
        {{ announced_on('indices', 'rebalances') }} as announced_on,
        rebalances.as_of_date,
        positions.par_amount,
        positions.awf,
        positions.fixing_weight,
        positions.weight,
        rebalances.is_locked,
        rebalances.closing_date
    from {{ ref('index_positions') }} as positions
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('indices') }} as indices on positions.index_id = indices.index_id
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
    where positions.is_proforma
)

select
    index_id,
    bond_id,
    rebalance_date,
    reference_date,
    announced_on as announcement_date,
    as_of_date,
    par_amount,
    awf,
    fixing_weight,
    weight,
    is_locked,
    announced_on <= closing_date as is_announced
from coming
order by index_id, bond_id
