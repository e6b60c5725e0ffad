-- A release that recorded no `replace` judged no doubts, so those on its days stand as published.
with published as (
    select
        max(last_date) as last_date,
        bool_or(not json_exists(settings, '$.replace')) is true as is_unjudged
    from ({{ last_publication() }}) as publication
    where is_invented is not true or (select origin.is_invented from {{ vendor_table('origin') }} as origin)
),

earlier as (
    select check_name, "key", bool_or(is_material) as was_material  -- noqa: RF06
    from {{ source('bondindex_previous', 'fct_data_issues') }}
    where (select published.last_date from published) is not null
    group by all
),

asked as (
    select {{ setting_items("coalesce(" ~ setting_in_force('stop_on_warnings') ~ ", 'material')") }} as names
)

select
    issues.*,
    -- These are about what this very build changes, and so about published days by their nature.
    issues.check_name in ('restated_levels', 'dropped_levels', 'restated_lists') as is_restatement,
    coalesce(issues.warning_date > published.last_date, true) as is_of_new_day,
    issues.is_material and earlier.was_material is not true
    and (not published.is_unjudged or issues.warning_date > published.last_date) is true as is_new_doubt,
    case
        when is_restatement then list_contains(asked.names, issues.check_name)
        when is_new_doubt then list_has_any(asked.names, ['all', 'material', issues.check_name])
        else is_of_new_day and list_has_any(asked.names, ['all', issues.check_name])
    end as stops_build
from {{ ref('fct_data_issues') }} as issues
cross join published
cross join asked
left join earlier on issues.check_name = earlier.check_name and issues."key" = earlier."key"  -- noqa: RF06
where issues.accepted_reason is null and (is_restatement or is_new_doubt or earlier.check_name is null)
