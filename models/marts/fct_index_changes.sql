{{ config(materialized='view') }}

select
    indices.index_id,
    changes.rebalance_date,
    bonds.bond_id,
    case when changes.is_addition then 'add' else 'delete' end as change,
    changes.reason
from {{ ref('portfolio_changes') }} as changes
inner join {{ ref('index_rebalances') }} as indices
    on changes.portfolio_key = indices.portfolio_key and changes.rebalance_key = indices.rebalance_key
inner join {{ ref('bonds') }} as bonds on changes.bond_key = bonds.bond_key
where not indices.is_proforma
