{%- set stoppers -%}
    (
        select
            'error' as severity,
            check_name,
            "table" as table_name,
            format(
                '{}: {} To accept it: {},"{}",{},REASON',
                check_name, message, check_name, replace("key", '"', '""'), coalesce(warning_date::varchar, '')
            ) as message,
            priority
        from {{ ref('new_warnings') }}
        where if(
            is_restatement,
            list_contains({{ list_setting('stop_on_warnings') }}, check_name),
            is_of_new_day and list_has_any({{ list_setting('stop_on_warnings') }}, ['all', check_name])
        )
    )
{%- endset -%}

{{ stop_on_errors(
    stoppers,
    'Mend each of these, or add it to accepted_warnings.csv under the header check_name,row_key,warning_date,reason.'
    ~ ' Warnings',
    'priority'
) }}
