select
    level_date,
    total_return_level
from {{ ref('bond_indices', 'fct_index_levels') }}
where index_id = 'sp2_ig'
