{# Tonight's late rows, each with what it replaces and what became of it. The models read `counted`. #}
{% macro late_changes(table, versions, counted) -%}
    {%- set values -%}
        json_merge_patch('{}', json_object(
            {%- for column in table.columns if column not in table.key -%}
                '{{ column }}', {{ column }}{{ ', ' if not loop.last }}
            {%- endfor -%}
        ))::varchar
    {%- endset -%}
    with late as (
        select * from {{ versions }}
        where delivery = getvariable('publication_number') and (
            is_late
            {% if table.name == 'bonds' %}
                or change = 'new' and terms_date is null
                and coalesce(issue_date, dated_date) <= getvariable('closed_date')
            {% endif %}
        )
    ),

    earlier as (
        select exact_key, arg_max_null(if(change = 'withdrawn', null, {{ values }}), delivery) as old_values
        from {{ versions }}
        semi join late using (exact_key)
        where delivery < getvariable('publication_number')
        group by exact_key
    ),

    used as (select distinct exact_key from {{ counted }} where delivery = getvariable('publication_number'))

    select
        '{{ table.name }}' as table_name,
        {{ bond_indices.row_key(table) }} as row_key,
        nullif(row_date, {{ bond_indices.start_of_time() }}) as row_date,
        earlier.old_values,
        if(change = 'withdrawn', null, {{ values }}) as new_values,
        case
            when {{ table.late == 'set_aside' }} then 'set_aside'
            when change = 'withdrawn' then 'withdrawn'
            when used.exact_key is not null then 'counted'
            else 'set_aside'
        end as outcome,
        if(outcome = 'set_aside', null, first_open_date) as counts_from,
        source_file
    from late
    left join earlier using (exact_key)
    left join used using (exact_key)
{%- endmacro %}


{# The rows that count differently tonight on published days: its own, and late ones whose day it reopens. #}
{% macro changed_rows(table, versions) -%}
    select
        '{{ table.name }}' as table_name,
        {{ bond_indices.row_key(table) }} as row_key,
        counts_from,
        {{ 'bond_id' if 'bond_id' in table.key else 'null' }} as bond_id,
        {{ 'issuer_id' if 'issuer_id' in table.key else 'null' }} as issuer_id,
        is_for_lists
    from {{ versions }}
    where
        (delivery = getvariable('publication_number') or is_reopened)
        and counts_from <= (select max(deliveries.published_until) from deliveries)
        and not (is_late and {{ table.late == 'set_aside' }})
{%- endmacro %}
