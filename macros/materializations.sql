{#
    Nobody reads the build database while it is built, so a model is replaced in one statement, without dbt's
    temporary copy, backup and renames. A project that installs this one as
    a package keeps dbt's own materializations.
#}

{# Replaces a table in one statement. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = bond_indices.begin_relation('table') -%}
    {% if model.language == 'python' or not bond_indices.replace_relation(relation) %}
        {% call statement('drop', auto_begin=false) %}drop table if exists {{ relation }}{% endcall %}
        {% call statement('main', language=model.language, auto_begin=false) -%}
            {{ create_table_as(false, relation, compiled_code, model.language) }}
        {%- endcall %}
    {% endif %}
    {{ return(bond_indices.finish_relation(relation)) }}
{% endmaterialization %}


{# Replaces a view in one statement. #}
{% materialization view, adapter='duckdb' %}
    {#- `dbt clone` borrows this, to point a view at another build. Where that is this very relation, it must stay. #}
    {% if flags.WHICH == 'clone' %}
        {{ return({'relations': []} if defer_relation | string == this | string else materialization_view_default()) }}
    {% endif %}
    {%- set relation = bond_indices.begin_relation('view') -%}
    {% if not bond_indices.replace_relation(relation) %}{{ get_assert_columns_equivalent(compiled_code) }}{% endif %}
    {{ return(bond_indices.finish_relation(relation)) }}
{% endmaterialization %}


{# Loads a seed with DuckDB's own reader. #}
{% materialization seed, adapter='duckdb' %}
    {%- set relation, types = this.incorporate(type='table'), config.get('column_types') -%}
    {%- set path = (model.root_path ~ '/' ~ model.original_file_path) | replace("'", "''") -%}
    {%- set statement -%}
        create or replace table {{ relation }} as
        from read_csv('{{ path | replace("[", "[[]") }}', header = true, delim = ',', quote = '"', types = {{ types }})
    {%- endset -%}
    {% do bond_indices.run_main(statement) %}
    {#- dbt keeps this for `dbt seed --show`. #}
    {% do store_result('agate_table', response='OK', agate_table=load_agate_table() if flags.SHOW else none) %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# dbt's own `statement` would write the compiled SQL to a second file. #}
{% macro run_main(statement) %}
    {%- set response, rows = adapter.execute(statement) -%}
    {% do store_result('main', response=response, agate_table=rows) %}
{% endmacro %}


{# What our materializations do before they create a table or view. #}
{% macro begin_relation(type) %}
    {#- A Python model writes through another cursor, which a transaction begun before it would not see. #}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {% if pre_hooks | selectattr('transaction') | list %}{{ run_hooks(pre_hooks) }}{% do adapter.commit() %}{% endif %}
    {{ return(this.incorporate(type=type)) }}
{% endmacro %}


{# Returns whether the result is plainly as contracted. If not, dbt's own slower way enforces the contract. #}
{% macro replace_relation(relation) %}
    {% do bond_indices.run_main('create or replace ' ~ relation.type ~ ' ' ~ relation ~ ' as ' ~ compiled_code) %}
    {% if not config.get('contract').enforced %}{{ return(true) }}{% endif %}
    {%- set found, wanted = get_column_schema_from_query('from ' ~ relation), model.columns.values() -%}
    {{ return(
        found | join(' ', 'column') == wanted | join(' ', 'name')
        and found | join(' ', 'dtype') | lower == wanted | join(' ', 'data_type')
        and not (model.constraints or wanted | selectattr('constraints') | list)
    ) }}
{% endmacro %}


{# What our materializations do afterwards. #}
{% macro finish_relation(relation) %}
    {% if config.persist_relation_docs() %}
        {% call statement('comments', auto_begin=false) %}{{ bond_indices.comment_on(relation) }}{% endcall %}
    {% endif %}
    {% if post_hooks %}{{ run_hooks(post_hooks) }}{% do adapter.commit() %}{% endif %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{# The descriptions of a mart and its columns, for SQL clients to show. #}
{% macro comment_on(relation) %}
    {%- set mart = relation.render() %}
    comment on {{ relation.type }} {{ mart }} is $comment${{ model.description }}$comment$;
    {% for name, column in model.columns.items() %}
        comment on column {{ mart }}.{{ adapter.quote(name) }} is $comment${{ column.description }}$comment$;
    {% endfor %}
{% endmacro %}


{# `create or replace` cannot turn a view into a table, or back. One look here saves one for each model. #}
{% macro drop_changed_relations() -%}
    {%- if execute and target.profile_name == 'bond_indices' -%}
        {%- set query -%}
            select
                format('"{}"."{}"."{}"', table_catalog, table_schema, table_name),
                if(table_type = 'VIEW', 'view', 'table')
            from information_schema.tables
        {%- endset -%}
        {%- set types = {} -%}
        {%- for name, type in run_query(query).rows %}{% do types.update({name: type}) %}{% endfor -%}
        {%- for node in graph.nodes.values() if node.unique_id in selected_resources -%}
            {%- set type, wanted = types.get(node.relation_name), node.config.materialized -%}
            {%- if type and wanted in ('table', 'view') and type != wanted -%}
                {%- do run_query('drop ' ~ type ~ ' ' ~ node.relation_name) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
