{# The last lines of a build: whether it published, and then the few warnings and assumptions that matter most. #}
{% macro report_build(results) -%}
    {%- if execute and flags.WHICH in ('build', 'run') -%}
        {%- set built = {} -%}
        {%- for result in results if result.status == 'success' and result.node.package_name == 'bond_indices' -%}
            {%- do built.update({result.node.name: result.node.relation_name}) -%}
        {%- endfor -%}
        {%- set last_steps = ['publication', 'intraday_publication'] | select('in', built) | list -%}
        {%- for step in last_steps -%}
            {%- do bond_indices.log_rows('select outcome from ' ~ built[step]) -%}
        {%- endfor -%}
        {%- if not last_steps and target.profile_name == 'bond_indices' -%}
            {%- do log('Nothing was published: that takes a whole `dbt build` without errors.', info=true) -%}
        {%- endif -%}
        {%- if not bond_indices.store() and 'fct_index_levels' in built -%}
            {%- do bond_indices.log_rows(bond_indices.package_line()) -%}
        {%- endif -%}
        {%- for result in results if result.status == 'error' and 'out of memory' in result.message | lower -%}
            {%- if loop.first -%}
                {%- do log('ERROR The build ran out of memory in a step that cannot spill to disk. Raise'
                    ~ ' BONDINDEX_MEMORY_LIMIT, lower BONDINDEX_THREADS, or build fewer indices.', info=true) -%}
            {%- endif -%}
        {%- endfor -%}
        {%- do bond_indices.record_failure(results, built) -%}
        {%- if 'new_warnings' in built -%}
            {%- do bond_indices.log_rows(bond_indices.warning_lines(built['fct_data_issues'], built['new_warnings'])) -%}
        {%- endif -%}
        {%- if 'assumption_notes' in built -%}
            {%- do bond_indices.log_rows(bond_indices.assumption_lines(built['assumption_notes'])) -%}
        {%- endif -%}
        {%- if 'settings' in built -%}
            {%- do bond_indices.log_rows(bond_indices.setting_lines(built['settings'])) -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}


{# What a build says where this project is a package. #}
{% macro package_line() -%}
    select if(is_invented, 'INVENTED DATA: these bonds, prices and levels are made up. ', '')
        || 'bond_indices has worked out all history again. To close days, install its subdirectory `record`.'
    from bondindex_vendor.origin
{%- endmacro %}


{# Logs each row of a query with one column. #}
{% macro log_rows(query) -%}
    {%- for row in run_query(query).rows %}{% do log(row[0], info=true) %}{% endfor -%}
{%- endmacro %}


{# A line for each of the first kinds: material doubts, then restatements, then what is new. The rest share one. #}
{% macro warning_lines(issues, new_warnings, shown=5) -%}
    with kinds as (
        select
            issues.check_name,
            count(*) as warning_count,
            first(issues.message || {{ bond_indices.effect_in_words() }} order by priority) as example,
            least({{ shown + 1 }}, row_number() over (order by
                bool_or(is_material) desc, bool_or(fresh.is_restatement) is true desc,
                count(fresh.priority) > 0 desc, min(priority)
            )) as place
        from {{ issues }} as issues
        left join (select priority, is_restatement from {{ new_warnings }}) as fresh using (priority)
        where accepted_reason is null
        group by check_name, case when check_name = 'skipped_index' then split_part(message, ':', 2) end
    )

    select 'WARNING ' || if(
        place > {{ shown }},
        format('{} more are in fct_data_issues: {}.', sum(warning_count), {{ bond_indices.first_few('check_name', 30) }}),
        min(check_name) || ': ' || min(example)
        || if(sum(warning_count) > 1, format(' (and {} more in fct_data_issues)', sum(warning_count) - 1), '')
    )
    from kinds
    group by place
    order by place
{%- endmacro %}


{# The lines of a build's summary that start with ASSUMED. #}
{% macro assumption_lines(notes, shown=3) -%}
    select 'ASSUMED ' || if(
        place > {{ shown }},
        'Defaults also stand in for ' || {{ bond_indices.first_few('column_name', 30) }} || '. See fct_assumptions.',
        min(note)
    )
    from (select *, least({{ shown + 1 }}, row_number() over (order by weight desc, column_name)) as place from {{ notes }})
    group by place
    order by place
{%- endmacro %}


{# The lines of a build's summary that start with SETTING. #}
{% macro setting_lines(settings) -%}
    select format(
        'SETTING {} is {}, {}.', setting_name, if(setting_value = '', 'none', setting_value),
        if(is_kept, 'as this folder keeps it', 'not the default of ' || coalesce(default_value, 'none'))
    )
    from {{ settings }}
    where not is_default
    order by setting_name
{%- endmacro %}


{# Gives status.json the cause. The functions are the plugin's, and a build that gets as far as publishing writes its own. #}
{% macro record_failure(results, built) -%}
    {%- set failed = results | selectattr('status', 'in', ['error', 'fail']) | list -%}
    {%- if failed and bond_indices.store() and bond_indices.is_whole_build() -%}
        {%- set names = failed | map(attribute='node.name') | list -%}
        {%- set findings = built.get('fct_data_issues') or built.get('input_issues') -%}
        {%- set call -%}
            select record_failure(
                {{ names }},
                [{% for result in failed %}'{{ result.message | replace("'", "''") }}',{% endfor %}],
                {{ '(select count(*) from ' ~ findings ~ " where severity = 'warning')" if findings else 0 }},
                {{ '(select count(*) from bondindex_closed.late_rows)' if 'vendor_files' in built else 0 }}
            )
        {%- endset -%}
        {%- do run_query(call) -%}
        {%- if 'warning_gate' in names -%}
            {%- set rows -%}
                select write_review(to_json(list({
                    'check_name': check_name, 'row_key': "key", 'warning_date': warning_date, 'reason': null,
                    'effect_bp': effect_bp, 'doubted_weight': doubted_weight, 'message': message
                } order by priority))::varchar)
                from {{ built['new_warnings'] }} where stops_build
            {%- endset -%}
            {%- do bond_indices.log_rows(rows) -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}
