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
where not {{ names_other_index("'overrides'", 'index_id') }}
order by all
