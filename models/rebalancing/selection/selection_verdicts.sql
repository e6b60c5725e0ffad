{{ config(database=store()) }}

select portfolio_id, rebalance_key, bond_key, failed_rules from {{ ref('select_largest') }}
union all by name
select portfolio_id, rebalance_key, bond_key, failed_rules, is_barred from {{ ref('select_yield_cut') }}
union all by name
select * from {{ ref('select_dow_jones') }}
union all by name
select portfolio_id, rebalance_key, bond_key, failed_rules, weight from {{ ref('select_quality_value') }}
union all by name
select * exclude (is_latest) from {{ ref('closed_selections') }}
union all by name
select
    candidates.portfolio_id,
    candidates.rebalance_key,
    candidates.bond_key,
    case when listed.bond_key is null then 'in_holdings' end as failed_rules,
    'by the list of ' || listed.list_date as step,
    listed.par_amount
from {{ ref('candidates') }} as candidates
semi join {{ ref('portfolios') }} as portfolios
    on candidates.portfolio_id = portfolios.portfolio_id and portfolios.selection = 'holdings'
left join {{ ref('listed_bonds') }} as listed
    on
        candidates.portfolio_id = listed.portfolio_id
        and candidates.rebalance_key = listed.rebalance_key
        and candidates.bond_key = listed.bond_key
        and listed.par_amount > 0
        and listed.is_at_rebalance
