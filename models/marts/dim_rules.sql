select
    rule,
    requirement
from {{ ref('rules') }}
