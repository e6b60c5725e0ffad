select
    action,
    effective_date,
    end_date,
    bond_id,
    index_id,
    family,
    price,
    new_date,
    reason
from {{ ref('stg_overrides') }}
order by all
