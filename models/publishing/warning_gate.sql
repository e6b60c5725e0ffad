{%- set stoppers -%}
    (
        with published as (
            select arg_max(last_date, publication_number) as last_date
            from {{ source('bondindex_previous', 'fct_publications') }}
        )

        select
            'error' as severity,
            issues.check_name,
            issues."table" as table_name,
            issues.check_name || ': ' || issues.message as message,
            issues.priority
        from {{ ref('fct_data_issues') }} as issues
        cross join published
        where
            list_has_any({{ list_setting('stop_on_warnings') }}, ['all', issues.check_name])
            and case
                -- These are about published days by their nature, so they stop a build only by name.
                when issues.check_name in ('restated_levels', 'dropped_levels', 'restated_lists')
                    then list_contains({{ list_setting('stop_on_warnings') }}, issues.check_name)
                else coalesce(issues.warning_date > published.last_date, true) and not exists (
                    select 1 from {{ source('bondindex_previous', 'fct_data_issues') }} as earlier
                    where issues.check_name = earlier.check_name and issues."key" = earlier."key"
                )
            end
    )
{%- endset -%}

{{ stop_on_errors(stoppers, 'To publish, mend these or build once without stop_on_warnings. Warnings', 'priority') }}
