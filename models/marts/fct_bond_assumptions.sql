{{ config(materialized='view') }}

select
    bonds.bond_id,
    defaults.table_name,
    assumed.column_name,
    defaults.taken_as,
    nullif(assumed.from_date, {{ start_of_time() }}) as from_date,
    nullif(assumed.until_date, {{ end_of_time() }}) as until_date
from {{ ref('assumed_values') }} as assumed
inner join {{ ref('bonds') }} as bonds on assumed.bond_key = bonds.bond_key
inner join {{ ref('defaults') }} as defaults on assumed.column_name = defaults.column_name
