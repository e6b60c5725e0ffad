{# A day before all others, so that a range needs no nulls. #}
{% macro start_of_time() %}date '1800-01-01'{% endmacro %}


{# A day after all others, so that a range needs no nulls. #}
{% macro end_of_time() %}date '9999-12-31'{% endmacro %}


{# Calendar arithmetic, clipped to the month's end. #}
{% macro add_months(day, months) %}({{ day }} + to_months(({{ months }})::integer))::date{% endmacro %}


{# The fewest whole months that take `day` to or beyond `later_day`. #}
{% macro months_until(day, later_day) -%}
    (datediff('month', {{ day }}, {{ later_day }}) + (day({{ later_day }}) > day({{ day }}))::integer)
{%- endmacro %}


{# The coupon date that lies `months` from the anchor. A month-end anchor gives month-ends. #}
{% macro cycle_date(anchor, months, is_month_end) -%}
    case
        when {{ is_month_end }} then last_day({{ bond_indices.add_months(anchor, months) }})
        else {{ bond_indices.add_months(anchor, months) }}
    end
{%- endmacro %}


{# Whether a day is not among the coupon dates counted from an anchor. Null if the day is. #}
{% macro is_off_cycle(day, anchor, cycle_months, may_be_month_end) -%}
    {%- set months = "datediff('month', " ~ anchor ~ ', ' ~ day ~ ')' -%}
    ({{ months }} % ({{ cycle_months }}) <> 0 or {{ day }} <> {{ bond_indices.cycle_date(
        anchor, months, may_be_month_end ~ ' and ' ~ anchor ~ ' = last_day(' ~ anchor ~ ')'
    ) }})
{%- endmacro %}


{# Easter Sunday: the first Sunday after the Gregorian paschal full moon. #}
{% macro easter(year) -%}
    {%- set century = '(' ~ year ~ ' // 100)' -%}
    {%- set golden = '(' ~ year ~ ' % 19)' -%}
    {%- set moon = '((19 * ' ~ golden ~ ' + ' ~ century ~ ' - ' ~ century ~ ' // 4 - (8 * ' ~ century
        ~ ' + 13) // 25 + 15) % 30)' -%}
    {%- set full_moon = '(make_date(' ~ year ~ ', 3, 21) + (' ~ moon ~ ' - (' ~ moon ~ ' + ' ~ golden
        ~ ' // 11) // 29)::integer)' -%}
    ({{ full_moon }} + (7 - dayofweek({{ full_moon }}))::integer)
{%- endmacro %}


{# The value that a rule of the dated_rules seed had at a rebalance. #}
{% macro rule_in_force(rule, family, day) -%}
    (
        select arg_max(dated.rule_value, dated.effective_date) from {{ ref('dated_rules') }} as dated
        where dated.rule = '{{ rule }}' and dated.family = {{ bond_indices.base_family(family) }}
        and dated.effective_date <= {{ day }}
    )
{%- endmacro %}


{# The day on which an index's changes are announced. Dow Jones has its own. #}
{% macro announced_on(index, rebalance) -%}
    if({{ index }}.base_screen = 'dow_jones', {{ rebalance }}.dow_jones_announcement_date, {{ rebalance }}.announcement_date)
{%- endmacro %}
