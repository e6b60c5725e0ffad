select distinct
    profile_key,
    {{ profile_columns() }}
from {{ ref('pool') }}
