{{ config(materialized='view') }}

select
    positions.index_id,
    positions.rebalance_date,
    bonds.bond_id,
    positions.par_amount,
    positions.awf,
    positions.fixing_weight,
    positions.weight
from {{ ref('index_positions') }} as positions
inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
where not positions.is_proforma
