-- Which bonds left investment grade for high yield, and when?
select
    leavers.rebalance_date,
    leavers.bond_id,
    bonds.description
from {{ ref('fct_index_changes') }} as leavers
inner join {{ ref('fct_constituents') }} as high_yield
    on leavers.rebalance_date = high_yield.rebalance_date and leavers.bond_id = high_yield.bond_id
inner join {{ ref('dim_bonds') }} as bonds on leavers.bond_id = bonds.bond_id
where leavers.index_id = 'sp2_ig' and leavers.change = 'delete' and high_yield.index_id = 'sp2_hy'
order by leavers.rebalance_date, leavers.bond_id
