with examples as (
    select * from {{ ref('screen_counts') }}
    qualify row_number() over (partition by profile_key order by rebalance_key, bond_key) = 1
)

select
    examples.profile_key,
    examples.screen,
    examples.rebalance_key,
    examples.bond_key,
    examples.failures = 0 as is_screened_in,
    {% for column in filters() | map(attribute='reads') | unique %}
        {{ column }},
    {% endfor %}
    snapshots.currency,
    snapshots.is_closed
from {{ ref('bond_snapshots') }} as snapshots
inner join examples on snapshots.rebalance_key = examples.rebalance_key and snapshots.bond_key = examples.bond_key
