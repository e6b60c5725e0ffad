{{ config(materialized='view') }}

select * from {{ ref('screened_bonds') }}
where is_screened_in or decided_bond_key is not null
