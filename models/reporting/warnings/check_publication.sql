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

union all
{{ finding('warning', 'base_date_passed', 'fct_index_levels', 'index_id',
    '{} reaches its base date of {}, but keeps its scale, as it has closed days. To base it at {}, set reopen_from to
    its first day.', ['index_id', 'base_date', 'base_value'], day='base_date') }}
from {{ ref('indices') }}
semi join {{ closed('levels') }} using (index_id)
cross join {{ ref('build_span') }}
where base_date > {{ closed_date() }} and base_date <= last_date
