select
    portfolio_id,
    rebalance_key,
    bond_key,
    old_value is null as is_addition
from {{ ref('portfolio_moves') }}
where old_value is null or new_value is null
