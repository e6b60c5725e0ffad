select
    rule,
    failure,
    requirement,
    coalesce(string_split(optional_columns, '|'), []) as optional_columns
from {{ ref('rules') }}
