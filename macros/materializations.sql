{#
    Nobody reads the build database while it is built, so a model is replaced in one statement, without dbt's
    temporary copy, backup and renames. That halves the time of a small build. A project that installs this one as
    a package keeps dbt's own materializations.
#}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = bond_indices.begin_relation('table') -%}
    {% call statement('main', language=model.language, auto_begin=not bond_indices.is_plain_sql()) -%}
        {%- if bond_indices.is_plain_sql() -%}
            create or replace table {{ relation }} as {{ compiled_code }}
        {%- else -%}
            {{ create_table_as(false, relation, compiled_code, model.language) }}
        {%- endif -%}
    {%- endcall %}
    {{ return(bond_indices.finish_relation(relation)) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {%- set relation = bond_indices.begin_relation('view') -%}
    {% call statement('main', auto_begin=not bond_indices.is_plain_sql()) -%}
        {%- if bond_indices.is_plain_sql() -%}
            create or replace view {{ relation }} as {{ compiled_code }}
        {%- else -%}
            {{ create_view_as(relation, compiled_code) }}
        {%- endif -%}
    {%- endcall %}
    {{ return(bond_indices.finish_relation(relation)) }}
{% endmaterialization %}


{# dbt's own check of a contract is slow, so it runs only if the names and types are not plainly the contract's. #}
{% macro duckdb__get_assert_columns_equivalent(sql) %}
    {%- set found = get_column_schema_from_query(sql) | sort(attribute='column') -%}
    {%- set wanted = model.columns.values() | sort(attribute='name') -%}
    {%- if found | join(' ', 'column') != wanted | join(' ', 'name')
        or found | join(' ', 'dtype') | lower != wanted | join(' ', 'data_type') -%}
        {{ assert_columns_equivalent(sql) }}
    {%- endif -%}
{% endmacro %}


{% macro is_plain_sql() %}
    {{ return(model.language == 'sql' and not config.get('contract').enforced) }}
{% endmacro %}


{% macro begin_relation(type) %}
    {#- dbt fills its cache before empty_store runs, so what it lists may be gone. #}
    {%- set existing = load_cached_relation(this) -%}
    {% if existing is not none and (existing.type != type or not bond_indices.is_plain_sql()) %}
        {% call statement('drop', auto_begin=false) %}drop {{ existing.type }} if exists {{ existing }}{% endcall %}
    {% endif %}
    {{ run_hooks(pre_hooks) }}
    {#- A Python model writes through another cursor, which a transaction begun before it would not see. #}
    {% if pre_hooks %}{% do adapter.commit() %}{% endif %}
    {{ return(this.incorporate(type=type)) }}
{% endmacro %}


{% macro finish_relation(relation) %}
    {% if config.persist_relation_docs() %}
        {% call statement('comments', auto_begin=false) %}{{ bond_indices.comment_on(relation) }}{% endcall %}
    {% endif %}
    {{ run_hooks(post_hooks) }}
    {% if pre_hooks or post_hooks or not bond_indices.is_plain_sql() %}{% do adapter.commit() %}{% endif %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{# The descriptions of a mart and its columns, for SQL clients to show. #}
{% macro comment_on(relation) %}
    comment on {{ relation.type }} {{ relation }} is $comment${{ model.description }}$comment$;
    {% for name, column in model.columns.items() %}
        comment on column {{ relation }}.{{ adapter.quote(name) }} is $comment${{ column.description }}$comment$;
    {% endfor %}
{% endmacro %}
