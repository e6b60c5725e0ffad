{# A var as SQL text, or null. #}
{% macro setting(name) -%}
    {%- if var(name, none) in (none, '') -%}
        null::varchar
    {%- else -%}
        {%- set value = var(name) | join(',') if var(name) is sequence and var(name) is not string else var(name) -%}
        '{{ value | string | replace("'", "''") }}'
    {%- endif -%}
{%- endmacro %}


{# The comment says, in compiled SQL, which variable a date or a null stands for. #}
{% macro date_setting(name) %}try_cast({{ bond_indices.setting(name) }} /* {{ name }} */ as date){% endmacro %}


{% macro number_setting(name) %}try_cast({{ bond_indices.setting(name) }} as double){% endmacro %}


{% macro boolean_setting(name) %}try_cast({{ bond_indices.setting(name) }} as boolean){% endmacro %}


{% macro list_setting(name) %}regexp_extract_all(lower({{ bond_indices.setting(name) }}), '[^,|; ]+'){% endmacro %}
