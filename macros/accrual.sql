{# Days by the US 30/360 rule. Its February clause applies only to bonds that pay on month-ends. #}
{% macro days_30_360_us(start, finish, is_month_end) -%}
    {%- set starts_on_february_end = '(' ~ is_month_end ~ ' and month(' ~ start ~ ') = 2 and ' ~ start
        ~ ' = last_day(' ~ start ~ '))' -%}
    (
        30 * datediff('month', {{ start }}, {{ finish }}) + case
            when {{ starts_on_february_end }} and month({{ finish }}) = 2 and {{ finish }} = last_day({{ finish }})
                then 0
            when {{ starts_on_february_end }} or day({{ start }}) >= 30 then least(day({{ finish }}), 30) - 30
            else day({{ finish }}) - day({{ start }})
        end
    )
{%- endmacro %}


{# The days between two dates by the 30E/360 convention. #}
{% macro days_30e_360(start, finish) -%}
    (30 * datediff('month', {{ start }}, {{ finish }}) + least(day({{ finish }}), 30) - least(day({{ start }}), 30))
{%- endmacro %}


{# As 30E/360, but the last day of February is the 30th too. #}
{% macro days_30_360_german(start, finish) -%}
    (
        30 * datediff('month', {{ start }}, {{ finish }})
        {%- for sign, day in [('+', finish), ('-', start)] %}
            {{ sign }} case when {{ day }} = last_day({{ day }}) then 30 else day({{ day }}) end
        {%- endfor %}
    )
{%- endmacro %}


{# Years in which each day is a 365th or a 366th, as its own calendar year has it. #}
{% macro years_isda(start, finish) -%}
    (
        year({{ finish }}) - year({{ start }})
        {%- for sign, day in [('+', finish), ('-', start)] %}
            {{ sign }} (dayofyear({{ day }}) - 1) / dayofyear(make_date(year({{ day }}), 12, 31))
        {%- endfor %}
    )
{%- endmacro %}


{# Days without 29 February, which counts as the 28th. #}
{% macro days_no_leap(start, finish) -%}
    (
        365 * (year({{ finish }}) - year({{ start }}))
        {%- for sign, day in [('+', finish), ('-', start)] %}
            {{ sign }} (dayofyear({{ day }}) - (
                dayofyear({{ day }}) > 59 and dayofyear(make_date(year({{ day }}), 12, 31)) = 366
            )::integer)
        {%- endfor %}
    )
{%- endmacro %}


{# Years from a row of accrual_periods' count_from to `day`. ACT/ACT's year is in year_days, like the others'. #}
{% macro day_count_fraction(period, day) -%}
    case {{ period }}.day_count
        when '30/360' then {{ bond_indices.days_30_360_us(period ~ '.count_from', day, period ~ '.is_month_end') }}
        when '30E/360' then {{ bond_indices.days_30e_360(period ~ '.count_from', day) }}
        when '30/360 GERMAN' then {{ bond_indices.days_30_360_german(period ~ '.count_from', day) }}
        when 'ACT/ACT ISDA' then {{ period }}.year_days * {{ bond_indices.years_isda(period ~ '.count_from', day) }}
        when 'NL/365' then {{ bond_indices.days_no_leap(period ~ '.count_from', day) }}
        else {{ day }} - {{ period }}.count_from
    end / {{ period }}.year_days
{%- endmacro %}


{# The years of interest that a period has accrued by a day. #}
{% macro accrued_years(period, day) -%}
    ({{ period }}.years_before + {{ bond_indices.day_count_fraction(period, day) }})
{%- endmacro %}


{# Accrued interest per 100 on `day`. #}
{% macro accrued_interest(period, day) -%}
    {{ period }}.coupon_rate * {{ bond_indices.accrued_years(period, day) }}
{%- endmacro %}


{# The columns that accrued_interest reads, besides the rate. #}
{% macro accrual_terms(period) -%}
    {{ period }}.day_count,
    {{ period }}.is_month_end,
    {{ period }}.count_from,
    {{ period }}.year_days,
    {{ period }}.years_before
{%- endmacro %}


{# A last coupon date that leaves over two periods is a vendor's "latest coupon paid", and is not used. #}
{% macro usable_last_coupon_date(bond) -%}
    case
        when
            {{ bond }}.last_coupon_date > {{ bond }}.dated_date
            and {{ bond }}.last_coupon_date < {{ bond }}.maturity_date
            and {{ bond_indices.months_until(bond ~ '.last_coupon_date', bond ~ '.maturity_date') }}
            * coalesce({{ bond }}.float_frequency, {{ bond }}.coupon_frequency) between 1 and 24
            then {{ bond }}.last_coupon_date
    end
{%- endmacro %}
