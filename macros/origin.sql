{# For the reader, as JSON: the vendor_schema, and the relation of each of the vendor_models, which so come first. #}
{% macro vendor_origin() -%}
    {%- set named, models = var('vendor_models', none) or {}, {} -%}
    {%- if named is not mapping -%}
        {%- do exceptions.raise_compiler_error('Write vendor_models as {prices: my_prices, bonds: my_bonds}.') -%}
    {%- endif -%}
    {%- for table, name in named.items() if model.resource_type == 'model' -%}
        {%- do models.update({table: ref(project_name, name) | string}) -%}
    {%- endfor -%}
    '{{ tojson({
        'vendor_schema': bond_indices.given_setting('vendor_schema'),
        'vendor_models': models,
        'is_package': not bond_indices.store(),
    }) | replace("'", "''") }}'
{%- endmacro %}


{# The reader's pre-hook. It replaces the tables of its schema, so it first makes sure that they are its own. #}
{% macro prepare_reading(schema) -%}
    {%- if execute -%}
        {%- set query -%}
            select table_name from information_schema.columns
            where table_catalog = current_database() and lower(table_schema) = '{{ schema }}'
            group by table_name
            having count(*) filter (column_name in ('source_file', 'verdict')) < 2 and table_name not in (
                'files', 'accounts', 'labels', 'origin', 'fct_index_levels', 'fct_opening_positions'
            )
        {%- endset -%}
        {%- set others = run_query(query).columns[0].values() | list if not bond_indices.store() else [] -%}
        {%- for name in others + graph.nodes.values() | selectattr('schema', 'eq', schema) | map(attribute='name') | list -%}
            {%- do exceptions.raise_compiler_error(
                'The schema ' ~ schema ~ ' has your table ' ~ name ~ ', but bond_indices replaces all that is there. '
                ~ 'Move your tables to another schema, and name that in the variable vendor_schema.'
            ) -%}
        {%- endfor -%}
    {%- endif -%}
    set variable vendor_origin = {{ bond_indices.vendor_origin() }};
    set variable is_close = {{ bond_indices.is_close() }}
{%- endmacro %}


{# Whether this run reads the close's data. It then leaves out intraday levels, even if it selects them too. #}
{% macro is_close() %}{{ return(execute and 'model.bond_indices.vendor_files' in selected_resources) }}{% endmacro %}


{# For `dbt source freshness`: the end of a table's last day. Our own profile reads the data as they are now. #}
{% macro last_day_given(column) -%}
    {%- if bond_indices.store() -%}
        select last_day_given('{{ this.identifier }}', '{{ column }}', {{ bond_indices.vendor_origin() }}) + interval 1 day
    {%- else -%}
        select if(count(*) = 0, current_date, max({{ column }}) filter ({{ column }} <= current_date)) + interval 1 day
        from {{ this }}
    {%- endif -%}
{%- endmacro %}
