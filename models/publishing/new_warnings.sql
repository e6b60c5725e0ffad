with published as (
    select arg_max(last_date, publication_number) as last_date
    from {{ source('bondindex_previous', 'fct_publications') }}
)

select
    issues.*,
    -- These are about what this very build changes, and so about published days by their nature.
    issues.check_name in ('restated_levels', 'dropped_levels', 'restated_lists') as is_restatement,
    coalesce(issues.warning_date > published.last_date, true) as is_of_new_day
from {{ ref('fct_data_issues') }} as issues
cross join published
where
    issues.accepted_reason is null
    and (is_restatement or not exists (
        select 1 from {{ source('bondindex_previous', 'fct_data_issues') }} as earlier
        where issues.check_name = earlier.check_name and issues."key" = earlier."key"  -- noqa: RF06
    ))
