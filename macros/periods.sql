{#
    A day's row once for each period. It has no period_start where the period does not hold it. `ends_month` says that
    no business day of its month follows `last_date`.
#}
{% macro periods_of(day, first_date, last_date, ends_month) -%}
    {%- set trailing = {'1m': 1, '1y': 12, '3y': 36, '5y': 60, '10y': 120} -%}
    unnest([
        'month', 'quarter', 'year', 'year_to_date', 'since_start'
        {%- for name in trailing %}, 'trailing_{{ name }}'{% endfor %}
    ]) as period_type,
    unnest([
        date_trunc('month', {{ day }}), date_trunc('quarter', {{ day }}), date_trunc('year', {{ day }}),
        case when year({{ day }}) = year({{ last_date }}) then date_trunc('year', {{ day }}) end, {{ first_date }}
        {%- for months in trailing.values() %},
            {%- set start = bond_indices.months_before(last_date, months, ends_month) %}
            case when {{ first_date }} <= {{ start }} and {{ day }} > {{ start }} then {{ start }} + 1 end
        {%- endfor %}
    ])::date as period_start
{%- endmacro %}


{# From a month's end, it is a month's end too. #}
{% macro months_before(day, months, ends_month) -%}
    case
        when {{ ends_month }} then last_day({{ day }} - interval {{ months }} month)
        else ({{ day }} - interval {{ months }} month)::date
    end
{%- endmacro %}


{# Each index's last business day of each month. #}
{% macro month_ends(indices, families, business_days) -%}
    select indices.index_id, days.calendar_date as month_end
    from {{ indices }} as indices
    inner join {{ families }} as families on {{ bond_indices.base_family('indices.family') }} = families.family
    inner join {{ business_days }} as days on families.calendar = days.calendar
    where days.is_month_end
{%- endmacro %}


{# The return a year over some trailing years, and over the whole series if it is a year long. Null for the others. #}
{% macro annualised(period_return, period_type, days) -%}
    pow(1 + {{ period_return }}, 1 / case
        when {{ period_type }} like 'trailing%y' then regexp_extract({{ period_type }}, '\d+')::double
        when {{ period_type }} = 'since_start' and {{ days }} >= 365 then ({{ days }}) / 365.25
    end) - 1
{%- endmacro %}


{#
    The day under which a return is booked. A month-end that is valued while the market is closed comes after that
    month's rebalance, and so belongs to the next month, as it does in attribution.
#}
{% macro booked_day(day, month_end) %}if({{ day }} > {{ month_end }}, last_day({{ day }}) + 1, {{ day }}){% endmacro %}
