{# A day's row once for each period. It has no period_start where the period does not hold it. #}
{% macro periods_of(day, first_date, last_date) -%}
    {%- set trailing = [1, 3, 5, 10] -%}
    unnest([
        'month', 'quarter', 'year', 'year_to_date', 'since_start'
        {%- for years in trailing %}, 'trailing_{{ years }}y'{% endfor %}
    ]) as period_type,
    unnest([
        date_trunc('month', {{ day }}), date_trunc('quarter', {{ day }}), date_trunc('year', {{ day }}),
        case when year({{ day }}) = year({{ last_date }}) then date_trunc('year', {{ day }}) end, {{ first_date }}
        {%- for years in trailing %},
            {%- set start = bond_indices.years_before(last_date, years) %}
            case when {{ first_date }} <= {{ start }} and {{ day }} > {{ start }} then {{ start }} + 1 end
        {%- endfor %}
    ])::date as period_start
{%- endmacro %}


{# From a month's last weekday, it is a month's end too. #}
{% macro years_before(day, years) -%}
    case
        when month({{ day }} + if(isodow({{ day }}) >= 5, 8 - isodow({{ day }}), 1)::integer) <> month({{ day }})
            then last_day({{ day }} - interval {{ years }} year)
        else ({{ day }} - interval {{ years }} year)::date
    end
{%- endmacro %}


{# A trailing period's return a year, and the whole series' if it is a year long. Null for the others. #}
{% macro annualised(period_return, period_type, days) -%}
    pow(1 + {{ period_return }}, 1 / case
        when {{ period_type }} like 'trailing%' then regexp_extract({{ period_type }}, '\d+')::double
        when {{ period_type }} = 'since_start' and {{ days }} >= 365 then ({{ days }}) / 365.25
    end) - 1
{%- endmacro %}
