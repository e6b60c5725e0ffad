-- depends_on: {{ ref('history_gate') }}
{%- set stoppers -%}
    (
        select
            'error' as severity,
            '' as check_name,
            '' as table_name,
            format(
                '{}: {}{} To accept it: {},"{}",{},REASON',
                check_name, message, {{ effect_in_words() }},
                check_name, replace("key", '"', '""'), coalesce(warning_date::varchar, '')
            ) as message,
            priority
        from {{ ref('new_warnings') }}
        where stops_build
    )
{%- endset %}

{{ stop_on_errors(
    stoppers,
    'Mend each of these, or add it to accepted_warnings.csv under the header check_name,row_key,warning_date,reason.'
    ~ ' To publish without looking, set stop_on_warnings to none. Warnings',
    'priority'
) }}
