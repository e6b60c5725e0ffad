-- What would a fund that tracks investment grade have to buy and sell at the coming rebalance?
with held as (
    select bond_id, weight from {{ ref('fct_holdings_daily') }}
    where
        index_id = 'sp2_ig'
        and holding_date = (
            select max(levels.level_date) from {{ ref('fct_index_levels') }} as levels
            where levels.index_id = 'sp2_ig'
        )
),

coming as (
    select bond_id, weight from {{ ref('fct_proforma') }}
    where index_id = 'sp2_ig'
)

select
    coalesce(coming.bond_id, held.bond_id) as bond_id,
    coalesce(coming.weight, 0) - coalesce(held.weight, 0) as weight_change
from coming
full join held on coming.bond_id = held.bond_id
order by abs(weight_change) desc
limit 20
