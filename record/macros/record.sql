{# A mart of the published file, with its whole history. The model that reads it comes after tonight's build. #}
{% macro published(mart) -%}
    {%- do ref('bond_indices', 'index_of_record') -%}
    {%- if execute -%}
        {%- set path = ((env_var('BONDINDEX_OUT', '') or 'output') ~ '/indices.duckdb') | replace("'", "''") -%}
        {%- if flags.WHICH not in ('compile', 'generate') -%}
            {%- do run_query("attach if not exists '" ~ path ~ "' as bondindex_record (read_only)") -%}
        {%- endif -%}
    {%- endif -%}
    bondindex_record.main.{{ mart }}
{%- endmacro %}


{# Hands the variables to the Python model. A test holds this list to the engine's. #}
{% macro prepare_record() -%}
    {%- set settings, models = {}, {} -%}
    {%- for name in [
        'indices', 'start_date', 'end_date', 'for_date', 'max_price_age_days', 'value_month_ends',
        'nt_exclude_equity_like', 'qv_duration_band_years', 'qv_value_weight', 'qv_quality_weight',
        'fundamentals_lag_days', 'price_jump_fraction', 'missing_prices_fraction', 'par_call_months',
        'oas_mean_reversion', 'oas_volatility', 'stop_on_warnings', 'needs_approval', 'open_days', 'reopen_from',
        'reopen_lists', 'replace',
    ] if var(name, none) is not none -%}
        {%- set value = var(name) -%}
        {%- do settings.update({name: value | join(',') if value is sequence and value is not string else value | string}) -%}
    {%- endfor -%}
    {%- for table, name in (var('vendor_models', none) or {}).items() -%}
        {%- do models.update({table: ref(project_name, name) | string}) -%}
    {%- endfor -%}
    {%- set origin = {'vendor_schema': var('vendor_schema', none), 'vendor_models': models} -%}
    set variable vendor_origin = '{{ tojson(origin) | replace("'", "''") }}';
    set variable settings = '{{ tojson(settings) | replace("'", "''") }}'
{%- endmacro %}


{# The model returns its refusal rather than raise it, which dbt would wrap in a traceback. #}
{% macro report_record() -%}
    {%- for row in (run_query('select line from ' ~ this ~ ' where not is_refusal').rows if execute else []) -%}
        {%- do log(row[0], info=true) -%}
    {%- endfor -%}
    select error(line) from {{ this }} where is_refusal
{%- endmacro %}
