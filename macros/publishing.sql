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


{# A file never shrinks while tables lie at its end, so a whole build starts with none. #}
{% macro empty_store() -%}
    {%- if bond_indices.store() and bond_indices.is_whole_build() -%}
        {%- do run_query('drop schema if exists store.main_engine cascade; create schema store.main_engine') -%}
        {%- do run_query('checkpoint store') -%}
    {%- endif -%}
{%- endmacro %}


{# Whether a figure has changed, come or gone. A new index regroups the sums of the others, which moves last digits. #}
{% macro is_restated(old, new) %}(abs({{ new }} - {{ old }}) <= 1e-11 * abs({{ old }})) is not true{% endmacro %}


{# The last lines of a build: its warnings by kind, what it assumed, its settings, and whether it published. #}
{% macro report_build(results) -%}
    {%- if execute and flags.WHICH in ('build', 'run') -%}
        {%- set built = {} -%}
        {%- for result in results if result.status == 'success' and result.node.package_name == 'bond_indices' -%}
            {%- do built.update({result.node.name: result.node.relation_name}) -%}
        {%- endfor -%}
        {%- if 'fct_data_issues' in built -%}
            {%- set summary -%}
                select check_name, count(*), arg_min(message, priority) from {{ built['fct_data_issues'] }}
                where accepted_reason is null
                group by check_name, case when check_name = 'skipped_index' then split_part(message, ':', 2) end
                order by min(priority)
            {%- endset -%}
            {%- for check, count, example in run_query(summary).rows -%}
                {%- set more = ' (and ' ~ (count - 1) ~ ' more in fct_data_issues)' if count > 1 else '' -%}
                {%- do log('WARNING ' ~ check ~ ': ' ~ example ~ more, info=true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- if 'assumption_notes' in built -%}
            {%- set notes = 'select note from ' ~ built['assumption_notes'] ~ ' order by weight desc, column_name' -%}
            {%- for (note,) in run_query(notes).rows -%}
                {%- do log('ASSUMED ' ~ note, info=true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- if 'settings' in built -%}
            {%- set changed -%}
                select setting_name, setting_value, coalesce(default_value, 'none') from {{ built['settings'] }}
                where not is_default order by setting_name
            {%- endset -%}
            {%- for name, value, default in run_query(changed).rows -%}
                {%- do log('SETTING ' ~ name ~ ' is ' ~ value ~ ', not the default of ' ~ default ~ '.', info=true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- set last_steps = ['publication', 'intraday_publication'] | select('in', built) | list -%}
        {%- for step in last_steps -%}
            {%- do log(run_query('select outcome from ' ~ built[step]).rows[0][0], info=true) -%}
        {%- endfor -%}
        {%- for result in results if result.status == 'error' and 'out of memory' in result.message | lower -%}
            {%- if loop.first -%}
                {%- do log('ERROR The build ran out of memory in a step that cannot spill to disk. Raise'
                    ~ ' BONDINDEX_MEMORY_LIMIT, lower BONDINDEX_THREADS, or build fewer indices.', info=true) -%}
            {%- endif -%}
        {%- endfor -%}
        {%- do bond_indices.record_failure(results, built) -%}
        {%- if not last_steps and target.profile_name == 'bond_indices' -%}
            {%- do log('Nothing was published: that takes a whole `dbt build` without errors.', info=true) -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}


{# Gives status.json the cause. The function is the plugin's, and a build that gets as far as publishing writes its own. #}
{% macro record_failure(results, built) -%}
    {%- set failed = results | selectattr('status', 'in', ['error', 'fail']) | list -%}
    {%- if failed and target.profile_name == 'bond_indices' and bond_indices.is_whole_build() -%}
        {%- set findings = built.get('fct_data_issues') or built.get('input_issues') -%}
        {%- set call -%}
            select record_failure(
                {{ failed | map(attribute='node.name') | list }},
                [{% for result in failed %}'{{ result.message | replace("'", "''") }}',{% endfor %}],
                {{ '(select count(*) from ' ~ findings ~ " where severity = 'warning')" if findings else 0 }},
                {{ '(select count(*) from bondindex_closed.late_rows)' if 'vendor_files' in built else 0 }}
            )
        {%- endset -%}
        {%- do run_query(call) -%}
    {%- endif -%}
{%- endmacro %}
