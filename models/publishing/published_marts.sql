-- depends_on: {{ ref('warning_gate') }}
-- depends_on: {{ ref('restatement_causes') }}
{%- set marts = mart_names() %}
{%- for mart in marts %}{% do ref(mart) %}{% endfor %}
select declared.* from (
    values
    {%- for node in (graph.nodes.values() if execute else []) if node.package_name == 'bond_indices' %}
        {%- set open_rows = 'all' if node.resource_type == 'seed' else node.config.meta.get('open_rows', '') %}
        {%- if open_rows or node.name in marts %}
            ('{{ node.schema }}', '{{ node.name }}', {{ node.name in marts }}, '{{ open_rows }}'),
        {%- endif %}
    {%- endfor %}
    (null, null, false, null)
) as declared (schema_name, table_name, is_mart, open_rows)
where declared.table_name is not null
order by declared.table_name
