{#
    An index with conventions of its own is in a family of its own, such as sp2:t+1:month_end, which index_parts names.
    That family has its own rows of `rebalances`, and all else follows from those.
#}
{% macro base_family(family) %}split_part({{ family }}, ':', 1){% endmacro %}


{# The day on which `day` settles, for a row of `rebalances` or its period. Without a convention it is the day itself. #}
{% macro settled(period, day) -%}
    (case
        {%- for month_end in [period ~ '.month_end_date', period ~ '.next_month_end_date'] %}
            when {{ day }} between {{ month_end }} and last_day({{ month_end }}) then last_day({{ month_end }})
        {%- endfor %}
        else {{ day }}
    end + coalesce({{ period }}.settlement_days, 0))
{%- endmacro %}


{# The first day that settles on or after `day`: the one whose value first shows what happens to a bond then. #}
{% macro first_settling(period, day) -%}
    {%- set traded = '(' ~ day ~ ' - coalesce(' ~ period ~ '.settlement_days, 0))' -%}
    case
        {%- for month_end in [period ~ '.month_end_date', period ~ '.next_month_end_date'] %}
            when {{ traded }} between {{ month_end }} and last_day({{ month_end }}) then {{ month_end }}
        {%- endfor %}
        else {{ traded }}
    end
{%- endmacro %}


{# The columns of `rebalances` that `settled` reads. #}
{% macro settlement_columns() %}settlement_days, month_end_date, next_month_end_date{% endmacro %}


{# Each family that some index has, with its conventions. #}
{% macro family_conventions() -%}
    (
        select distinct
            part_family as family,
            coalesce(settlement_days, 0) as settlement_days,
            month_end_accrual is true as month_end_accrual,
            reference_days,
            entry_side
        from {{ ref('index_parts') }}
    )
{%- endmacro %}
