{#
    dbt parses the whole project again whenever --vars changes, as for_date does every night. The environment variable
    takes the same text, and is read only once parsing is over.
#}
{% macro settings_of_the_environment() -%}
    {%- set text = env_var('BONDINDEX_SETTINGS', '') if execute else '' -%}
    {%- set given = fromyaml(text) if text else {} -%}
    {%- if given is not mapping -%}
        {%- do exceptions.raise_compiler_error('BONDINDEX_SETTINGS is ' ~ text ~ '. Write it as {for_date: 2024-07-10}.') -%}
    {%- endif -%}
    {{- return(given) -}}
{%- endmacro %}


{# A setting from --vars, or else from BONDINDEX_SETTINGS, or else from the project. #}
{% macro given_setting(name) -%}
    {%- set given = {} if name in (invocation_args_dict.get('vars') or {}) else bond_indices.settings_of_the_environment() -%}
    {{- return(given.get(name, var(name, none))) -}}
{%- endmacro %}


{# A setting as a whole number, when the SQL is compiled. #}
{% macro whole_setting(name) %}{{ return(bond_indices.given_setting(name) | int) }}{% endmacro %}


{# A setting as SQL text, or null. #}
{% macro setting(name) -%}
    {%- set value = bond_indices.given_setting(name) -%}
    {%- if value in (none, '') -%}
        null::varchar
    {%- else -%}
        '{{ (value | join(',') if value is sequence and value is not string else value) | string | replace("'", "''") }}'
    {%- endif -%}
{%- endmacro %}


{# The names that this build was given, as SQL text, whether they are ours or not. #}
{% macro given_variables() -%}
    {%- set names = [] -%}
    {%- for name in (invocation_args_dict.get('vars') or {}) | list + bond_indices.settings_of_the_environment() | list -%}
        {%- do names.append("'" ~ name | string | truncate(100) | replace("'", "''") ~ "'") -%}
    {%- endfor -%}
    {{- return(names) -}}
{%- endmacro %}


{# The comment says, in compiled SQL, which variable a date or a null stands for. #}
{% macro date_setting(name) %}try_cast({{ bond_indices.setting(name) }} /* {{ name }} */ as date){% endmacro %}


{# A setting as a number in SQL. #}
{% macro number_setting(name) %}try_cast({{ bond_indices.setting(name) }} as double){% endmacro %}


{# A setting as true or false in SQL. #}
{% macro boolean_setting(name) %}try_cast({{ bond_indices.setting(name) }} /* {{ name }} */ as boolean){% endmacro %}


{# The items of a setting that is a list. #}
{% macro setting_items(text) %}regexp_extract_all(lower({{ text }}), '[^,|; ]+'){% endmacro %}


{# A variable as the output folder keeps it, where `setting` gives only what this build was told. #}
{% macro setting_in_force(name) -%}
    (select in_force.setting_value from {{ ref('settings') }} as in_force where in_force.setting_name = '{{ name }}')
{%- endmacro %}


{# The ids that the variable `indices` names, a row for each. With no rows, every index is built. #}
{% macro named_indices() -%}
    (
        select unnest({{ bond_indices.setting_items('named.setting_value') }}) as index_id
        from {{ ref('settings') }} as named
        where named.setting_name = 'indices' and lower(named.setting_value) <> 'all'
    )
{%- endmacro %}


{# Whether a row's key names an index that the variable `indices` leaves out. A client's file must not show such rows. #}
{% macro names_other_index(table_name, row_key) -%}
    (
        ({{ table_name }} like 'index%' or {{ table_name }} in ('holdings', 'official_levels', 'overrides'))
        and list_has_any(string_split({{ row_key }}, ' '), (
            select list(others.index_id) from {{ ref('index_parts') }} as others
            where not others.is_wanted
        ))
    ) is true
{%- endmacro %}
