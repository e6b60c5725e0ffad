{# Whether this run builds and tests everything. Anything less could publish a mix of old and new. #}
{% macro is_whole_build() -%}
    {%- set left_out = [] -%}
    {%- if execute -%}
        {%- for node in graph.nodes.values() if node.package_name == 'bond_indices' -%}
            {%- if node.resource_type in ('model', 'seed', 'test') and 'intraday' not in node.tags
                and node.unique_id not in selected_resources -%}
                {%- do left_out.append(node.name) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endif -%}
    {%- set has_all_rows = not flags.EMPTY and not invocation_args_dict.get('sample') -%}
    {{- return(flags.WHICH == 'build' and has_all_rows and not left_out) -}}
{%- endmacro %}


{#
    The database of the large tables that published views read. Its file is copied as it is to start the published
    one, so that they are written only once. As a package there is none, and they lie with the other models.
#}
{% macro store() %}{{ return('store' if target.profile_name == 'bond_indices' else none) }}{% endmacro %}


{#
    A whole build first completes any delivery that was cut short, and starts status.json. The function is the plugin's.
    A file never shrinks while tables lie at its end, so the store starts with none.
#}
{% macro start_build() -%}
    {%- if execute and bond_indices.store() and bond_indices.is_whole_build() -%}
        {%- set refusal, note = run_query('select unnest(start_build())').columns[0].values() -%}
        {%- if refusal %}{% do exceptions.raise_compiler_error(refusal) %}{% endif -%}
        {%- if note %}{% do log(note, info=true) %}{% endif -%}
        {%- do run_query('drop schema if exists store.main_engine cascade; create schema store.main_engine') -%}
        {%- do run_query('checkpoint store') -%}
    {%- endif -%}
{%- endmacro %}


{# Whether a figure has changed, come or gone. A new index regroups the sums of the others, which moves last digits. #}
{% macro is_restated(old, new) %}(abs({{ new }} - {{ old }}) <= 1e-11 * abs({{ old }})) is not true{% endmacro %}


{# The marts, all of which are published. #}
{% macro mart_names() %}
    {{ return([
        'fct_assumptions', 'fct_bond_assumptions', 'fct_funnel', 'fct_input_files', 'fct_price_coverage',
        'fct_proforma_changes', 'fct_proforma_statistics', 'fct_corporate_actions', 'fct_positions_daily',
        'fct_bond_fields', 'fct_bond_key_rates', 'fct_excess_returns', 'fct_index_key_rates',
        'fct_active_holdings', 'fct_active_returns', 'fct_active_risk', 'fct_active_weights', 'fct_attribution',
        'fct_constituent_returns', 'fct_late_changes', 'fct_rule_values', 'fct_tracking', 'fct_trades',
        'dim_bonds', 'dim_indices', 'dim_rules', 'fct_bond_analytics', 'fct_bond_daily', 'fct_bond_snapshots',
        'fct_constituents', 'fct_data_issues', 'fct_eligibility', 'fct_holdings_daily', 'fct_index_breakdowns',
        'fct_index_changes', 'fct_index_levels', 'fct_index_statistics', 'fct_opening_positions',
        'fct_optimiser_constraints', 'fct_overrides', 'fct_period_returns', 'fct_proforma', 'fct_publication_inputs',
        'fct_publications', 'fct_quality_value_scores', 'fct_rebalance_schedule', 'fct_reconciliation', 'fct_restatements',
        'dim_index_rules', 'fct_caps', 'fct_constituent_digests', 'fct_constituent_restatements', 'dim_screen_rules',
        'dim_index_requirements'
    ]) }}
{% endmacro %}


{# The models that a node reads and this run does not build. #}
{% macro unselected_parents(node) -%}
    {{- return(node.depends_on.nodes | select('in', graph.nodes) | reject('in', selected_resources) | list) -}}
{%- endmacro %}


{# dbt picks a test if it builds any one table that the test reads. The others would then be missing or stale. #}
{% macro is_testable() -%}
    {%- set is_cut_off = execute and flags.WHICH == 'build' and bond_indices.unselected_parents(model) -%}
    {%- if is_cut_off %}{% do log('Skipping ' ~ model.name ~ ', as not all that it reads is selected.', info=true) %}{% endif -%}
    {{- return(not is_cut_off) -}}
{%- endmacro %}


{# Every output folder has a database of its own, in which another build's tables cannot be reached. #}
{% macro refuse_to_defer() -%}
    {%- if execute and bond_indices.store() and invocation_args_dict.get('defer') and flags.WHICH in ('build', 'run') -%}
        {%- set built = run_query('select table_name from information_schema.tables').columns[0].values() -%}
        {%- for node in graph.nodes.values() if node.resource_type == 'model' and node.unique_id in selected_resources -%}
            {%- for parent in bond_indices.unselected_parents(node) if graph.nodes[parent].alias not in built -%}
                {%- do exceptions.raise_compiler_error(
                    '--defer cannot reach the tables of another output folder, and this one lacks '
                    ~ graph.nodes[parent].name ~ '. Select the parents too, as in `--select +' ~ node.name ~ '`.'
                ) -%}
            {%- endfor -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
