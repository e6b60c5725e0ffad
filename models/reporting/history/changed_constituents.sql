-- depends_on: {{ ref('previous_lists') }}
with built as (
    select positions.index_id, positions.rebalance_date, bonds.bond_id, par_amount, awf, weight
    from {{ ref('index_positions') }} as positions
    semi join {{ ref('differing_lists') }} using (index_id, rebalance_date)
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
    where not positions.is_proforma
)

-- A weight that moves alone is no change to the list: one corrected price, or one more bond, moves them all.
select
    index_id,
    rebalance_date,
    bond_id,
    case when published.bond_id is null then 'added' when built.bond_id is null then 'removed' else 'resized' end
        as change,
    published.par_amount as old_par_amount,
    built.par_amount as new_par_amount,
    published.awf as old_awf,
    built.awf as new_awf,
    published.weight as old_weight,
    built.weight as new_weight
from {{ source('bondindex_previous', 'fct_constituents') }} as published
full join built using (index_id, rebalance_date, bond_id)
where {{ is_restated('published.par_amount', 'built.par_amount') }} or {{ is_restated('published.awf', 'built.awf') }}
