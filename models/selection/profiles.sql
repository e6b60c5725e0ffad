select distinct
    profile_key,
    {{ profile_columns() }}
from {{ ref('screened_bonds') }}
