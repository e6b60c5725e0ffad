{#
    The select list of a finding. `message` has a {} for each of `values`. A warning is ranked by the `day` that it
    concerns, and by the index weight of its `bond` or its own `weight`. With no `table`, the rows have a table_name.
    One that doubts a figure has a `doubt`, from the macro doubted.
#}
{% macro finding(severity, check, table, key, message, values=[], day='null', bond='null', weight='null', doubt=none) -%}
    select
        '{{ severity }}' as severity,
        '{{ check }}' as check_name,
        {{ "'" ~ table ~ "' as " if table }}table_name,
        concat_ws(' ', {{ key }}) as row_key,
        format(
            '{{ message.split() | join(' ') | replace("'", "''") }}'
            {%- for value in values %}, coalesce(({{ value }})::varchar, 'blank'){% endfor %}
        ) as message,
        ({{ day }})::date as finding_date,
        ({{ bond }})::varchar as finding_bond_id,
        ({{ weight }})::double as finding_weight,
        ({{ doubt or 'null' }})::struct(
            points double, ratio double, currency varchar, weight double, index_ids varchar[], from_date date, until_date date
        ) as finding_doubt
{%- endmacro %}


{#
    How far a figure may be wrong, where `when` holds. The model doubts turns that into its effect on the indices.

    points    The bond's value may be wrong by this much, per 100 of par.
    ratio     The size that was set for the bond, or the currency's rate, may be this many times the right one.
    currency  All that is held in this currency rests on the figure.
    weight    This share of the indices `index_ids`, or of all, rests on it.

    It holds on the finding's day, or else from `since` to `until`.
#}
{% macro doubted(
    when='true', points='null', ratio='null', currency='null', weight='null', index_ids='null', since='null', until='null'
) -%}
    case when {{ when }} then row({{ [points, ratio, currency, weight, index_ids, since, until] | join(', ') }}) end
{%- endmacro %}


{# A finding about a vendor row, which starts with the row's file and key. #}
{% macro row_finding(severity, check, table, key, message, values=[], day='null', doubt=none) -%}
    {{ bond_indices.finding(
        severity, check, table, key, '{} ({}): ' ~ message, ['source_file', "concat_ws(' ', " ~ key ~ ')'] + values,
        day, 'bond_id' if key.startswith('bond_id') else 'null', doubt=doubt
    ) }}
{%- endmacro %}


{# An aggregate: the first of some names, and how many more there are. #}
{% macro first_few(name, count=12) -%}
    array_to_string(list_sort(list(distinct {{ name }}))[:{{ count }}], ', ')
    || if(count(distinct {{ name }}) > {{ count }}, format(' and {} more', count(distinct {{ name }}) - {{ count }}), '')
{%- endmacro %}


{# 0.125 as 12.5%. #}
{% macro percent(fraction) %}format('{:.3g}%', 100 * {{ fraction }}){% endmacro %}


{# Of a row of fct_data_issues. #}
{% macro effect_in_words() -%}
    case
        when effect_bp >= 0.05 then format(' It moves a level by up to {:,.1f} bp.', effect_bp)
        else ''
    end || if(doubted_weight > 0.05, ' It puts ' || {{ bond_indices.percent('doubted_weight') }} || ' of a list in doubt.', '')
{%- endmacro %}


{# Vendor text reaches terminals through messages, so it loses its control codes. #}
{% macro printable(text) %}regexp_replace({{ text }}, '[\x00-\x1f\x7f-\x9f\x{202a}-\x{202e}\x{2066}-\x{2069}]', ' ', 'g'){% endmacro %}


{# Fails the model, and so everything after it, with the errors among the findings as its message. #}
{% macro stop_on_errors(findings, heading='Errors to mend', order=none) -%}
    {#- Row 9 comes before row 10. -#}
    {%- set by_row = "split_part(message, ', row ', 1), try_cast(regexp_extract(message, ', row (\d+)', 1) as bigint)" -%}
    select
        case
            when count(*) = 0 then true
            {%- if bond_indices.has_stale_inputs() %}
                else error('The vendor files were not read in this run, as `dbt retry` skips that step. Run `dbt build`.')
            {%- else %}
                else error(
                    'Nothing was published. {{ heading }}: ' || count(*) || string_agg(
                        chr(10) || '- ' || message
                        || if(place = 25 and kind_count > 25, format(' {} more like it.', kind_count - 25), ''),
                        '' order by table_name, check_name, place
                    ) filter (where place <= 25)
                )
            {%- endif %}
        end as is_passed
    from (
        select
            {{ bond_indices.printable('message') }} as message,
            check_name,
            table_name,
            row_number() over (partition by check_name, table_name order by {{ order or by_row }}, message) as place,
            count(*) over (partition by check_name, table_name) as kind_count
        from {{ findings }}
        where severity = 'error'
    ) as errors
{%- endmacro %}


{# Whether this run's findings are about files that an earlier run read, and that may since have been mended. #}
{% macro has_stale_inputs() -%}
    {%- set reader = 'model.bond_indices.' ~ ('intraday_files' if 'intraday' in model.tags else 'vendor_files') -%}
    {{- return(execute and flags.WHICH in ('build', 'run', 'retry') and reader not in selected_resources) -}}
{%- endmacro %}


{# A hook for a Python model. It returns its refusal rather than raise it, which dbt would wrap in a traceback. #}
{% macro raise_refusal() -%}
    select error({{ bond_indices.printable('refusal') }}) from {{ this }} where refusal is not null
{%- endmacro %}
