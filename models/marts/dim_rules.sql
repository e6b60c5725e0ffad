select
    rule,
    failure,
    requirement
from {{ ref('rules') }}
