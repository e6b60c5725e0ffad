{# A var as SQL text, or null. #}
{% macro setting(name) -%}
    {%- if var(name, none) in (none, '') -%}
        null::varchar
    {%- else -%}
        '{{ var(name) | string | replace("'", "''") }}'
    {%- endif -%}
{%- endmacro %}


{% macro date_setting(name) %}try_cast({{ bond_indices.setting(name) }} as date){% endmacro %}


{% macro number_setting(name) %}try_cast({{ bond_indices.setting(name) }} as double){% endmacro %}


{% macro boolean_setting(name) %}try_cast({{ bond_indices.setting(name) }} as boolean){% endmacro %}
