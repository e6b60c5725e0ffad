{{ config(database=store()) }}

select portfolio_id, rebalance_key, bond_key, failed_rules from {{ ref('select_largest') }}
union all by name
select portfolio_id, rebalance_key, bond_key, failed_rules from {{ ref('select_yield_cut') }}
union all by name
select portfolio_id, rebalance_key, bond_key, failed_rules, step from {{ ref('select_dow_jones') }}
union all by name
select portfolio_id, rebalance_key, bond_key, failed_rules, weight from {{ ref('select_quality_value') }}
