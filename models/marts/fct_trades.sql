with pairs as (
    select
        indices.index_id,
        indices.benchmark_id,
        theirs.rebalance_date,
        own.closing_value / theirs.closing_value as scale
    from {{ ref('indices') }} as indices
    inner join {{ ref('index_rebalances') }} as own on indices.index_id = own.index_id and own.is_proforma
    inner join {{ ref('index_rebalances') }} as theirs on indices.benchmark_id = theirs.index_id and theirs.is_proforma
    where indices.selection = 'holdings' and own.closing_value > 0 and theirs.closing_value > 0
),

coming as (
    select index_id, bond_key, par_amount * awf as par, closing_usd_per_par from {{ ref('index_positions') }}
    where period_key is null  -- only the pro-forma has no period
),

sides as (
    select pairs.*, coming.bond_key, coming.closing_usd_per_par, coming.par as held_par, 0 as target_par
    from coming
    inner join pairs on coming.index_id = pairs.index_id
    union all
    select pairs.*, coming.bond_key, coming.closing_usd_per_par, 0 as held_par, coming.par * pairs.scale as target_par
    from coming
    inner join pairs on coming.index_id = pairs.benchmark_id
),

by_bond as (
    select
        index_id,
        benchmark_id,
        rebalance_date,
        bond_key,
        sum(held_par) as held_par,
        sum(target_par) as target_par,
        sum((target_par - held_par) * closing_usd_per_par) as trade_value_usd
    from sides
    group by all
)

select
    by_bond.index_id,
    by_bond.benchmark_id,
    by_bond.rebalance_date,
    bonds.bond_id,
    if(by_bond.target_par > by_bond.held_par, 'buy', 'sell') as side,
    by_bond.held_par,
    by_bond.target_par,
    by_bond.target_par - by_bond.held_par as trade_par,
    by_bond.trade_value_usd
from by_bond
inner join {{ ref('bonds') }} as bonds on by_bond.bond_key = bonds.bond_key
where abs(trade_par) > 1e-10 * by_bond.held_par
order by by_bond.index_id, bonds.bond_id
