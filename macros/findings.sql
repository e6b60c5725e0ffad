{# The select list of a finding. `message` has a {} for each of `values`. #}
{% macro finding(severity, check, table, key, message, values=[]) -%}
    select
        '{{ severity }}' as severity,
        '{{ check }}' as check_name,
        '{{ table }}' as table_name,
        concat_ws(' ', {{ key }}) as row_key,
        format(
            '{{ message.split() | join(' ') | replace("'", "''") }}'
            {%- for value in values %}, coalesce(({{ value }})::varchar, 'blank'){% endfor %}
        ) as message
{%- endmacro %}


{# A finding about a vendor row, which starts with the row's file and key. #}
{% macro row_finding(severity, check, table, key, message, values=[]) -%}
    {{ bond_indices.finding(
        severity, check, table, key, '{} ({}): ' ~ message, ['source_file', "concat_ws(' ', " ~ key ~ ')'] + values
    ) }}
{%- endmacro %}


{# Fails the model, and so everything after it, with the errors among the findings as its message. #}
{% macro stop_on_errors(findings) -%}
    with errors as (
        select
            message,
            row_number() over (partition by check_name, table_name order by row_key, message) as place,
            count(*) over (partition by check_name, table_name) as kind_count
        from {{ findings }}
        where severity = 'error'
    )

    select
        case
            when count(*) = 0 then true
            else error(
                'Nothing was published. Errors to mend: ' || count(*) || string_agg(
                    chr(10) || '- ' || message
                    || if(place = 25 and kind_count > 25, format(' {} more like it.', kind_count - 25), ''),
                    '' order by message
                ) filter (where place <= 25)
            )
        end as is_passed
    from errors
{%- endmacro %}
