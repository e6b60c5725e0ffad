{{ config(materialized='view') }}

select index_id, level_date, carried_count, carried_weight, usual_carried_weight from {{ ref('price_coverage') }}
