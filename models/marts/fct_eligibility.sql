{{ config(materialized='view') }}

select * exclude (is_proforma) from {{ ref('eligibility') }}
where not is_proforma
