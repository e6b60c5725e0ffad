with changes as (
    select * from {{ ref('changed_levels') }}
    where series = 'total_return'
)

{{ finding('warning', 'dropped_levels', 'fct_index_levels', 'index_id',
    'This build drops {} published days of {}, from {} to {}. fct_restatements keeps their levels.',
    ['count(*)', 'index_id', 'min(level_date)', 'max(level_date)'], day='max(level_date)') }}
from changes
where new_level is null
group by index_id

union all
{{ finding('warning', 'restated_levels', 'fct_index_levels', 'index_id',
    'This build changes {} published levels of {}, from {}. See fct_restatements.',
    ['count(*)', 'index_id', 'min(level_date)'], day='max(level_date)') }}
from changes
where new_level is not null
group by index_id

union all
{{ finding('warning', 'restated_lists', 'fct_constituents', 'index_id',
    'This build changes {} published lists of {}, from {}. See fct_constituent_restatements.',
    ['count(distinct rebalance_date)', 'index_id', 'min(rebalance_date)'], day='max(rebalance_date)') }}
from {{ ref('changed_constituents') }}
group by index_id
