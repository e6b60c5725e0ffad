{{ config(database=store()) }}

-- Millions of rows are joined and sorted here, so indices and bonds go by numbers until the end.
with indices as (
    select *, row_number() over (order by index_id)::smallint as index_key from {{ ref('indices') }}
),

pairs as (
    select own.index_key as index_id, theirs.index_key as benchmark_id
    from indices as own
    inner join indices as theirs on own.benchmark_id = theirs.index_id
),

months as (
    select indices.index_key, indices.screen, months.*
    from {{ ref('index_rebalances') }} as months
    inner join indices on months.index_id = indices.index_id
    where indices.index_key in (select unnest([pairs.index_id, pairs.benchmark_id]) from pairs)
),

ends as (
    select * from {{ ref('period_ends') }} semi join months using (period_key)
),

held as (
    select
        months.index_key as index_id,
        positions.rebalance_date,
        case when not months.is_proforma then months.held_until_date end as end_date,
        positions.rebalance_key,
        positions.bond_key,
        positions.parent_version,
        positions.notch,
        positions.par_amount * positions.awf * positions.closing_usd_per_par / months.closing_value as weight,
        positions.par_amount * positions.awf * ({{ ending_usd_per_par('positions', 'ends') }} + ends.cash_usd_per_par)
        / months.closing_value - weight as contribution
    from {{ ref('positions') }} as positions
    inner join (months inner join {{ ref('basket_portfolios') }} as baskets using (portfolio_id))
        on positions.basket_key = baskets.basket_key and positions.rebalance_key = months.rebalance_key
    left join ends on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
),

active as (
    {{ active_holdings('pairs', 'held', 'bond_key', ['rebalance_key', 'parent_version', 'notch']) }}
),

asked as (
    select
        active.index_id,
        active.rebalance_date,
        active.bond_key,
        others.portfolio_id,
        others.screen,
        others.rebalance_key
    from active
    inner join months as others
        on
            if(active.held_by = 'index', active.benchmark_id, active.index_id) = others.index_key
            and active.rebalance_date = others.rebalance_date
    where active.held_by <> 'both'
),

judged as (
    {{ verdicts_on('asked') }}
),

sorted as (
    select active.*, judged.rules as failed_rules
    from active
    left join judged using (index_id, rebalance_date, bond_key)
    order by index_id, rebalance_date, bond_key
)

select sorted.* exclude (active_weight) replace (own.index_id as index_id, own.benchmark_id as benchmark_id)
from sorted
left join indices as own on sorted.index_id = own.index_key
