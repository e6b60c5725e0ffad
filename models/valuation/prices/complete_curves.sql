{{ config(materialized='view') }}

select curves.* exclude (source_file)
from {{ ref('stg_yield_curves') }} as curves
anti join {{ ref('curve_faults') }} as faults
    on
        curves.currency = faults.currency
        and curves.curve_date = faults.curve_date
        and (faults.left_out = 'curve' or (faults.left_out = 'point' and curves.tenor_years = faults.tenor_years))
