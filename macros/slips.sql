{# What the checks of units share. docs/site/checks.md states every limit. #}

{# Beyond these, a price is probably not per 100. #}
{% macro price_bounds() %}{{ return((2, 500)) }}{% endmacro %}


{# A price outside this range is an error that nobody can vouch for. #}
{% macro is_out_of_range(price) %}({{ price }} < 0 or {{ price }} > 1e5){% endmacro %}


{# The unit that a price far from 100 is probably in. #}
{% macro price_slip(price) %}if({{ price }} > 100, 'a price for 1,000 of par', 'a fraction of par'){% endmacro %}


{# The larger of two positive figures over the smaller. #}
{% macro times_apart(one, other) %}greatest({{ one }} / {{ other }}, {{ other }} / {{ one }}){% endmacro %}


{# Whether two estimates of a figure differ by more than `least_gap`, and by over a third of the larger. #}
{% macro is_far(one, other, least_gap) -%}
    abs({{ one }} - {{ other }}) > greatest({{ least_gap }}, abs({{ one }}) / 3, abs({{ other }}) / 3)
{%- endmacro %}


{# In words, why an exchange rate cannot follow another. Null if it can. #}
{% macro fx_slip(rate, before) -%}
    case
        when {{ rate }} <= 0 or abs({{ rate }} / {{ before }} - 1) <= 0.15 then null
        when abs({{ rate }} * {{ before }} - 1) <= 0.05 then 'upside down'
        when {{ rate }} / {{ before }} not between 0.0105 and 95 then 'like a rate for 100 units or more'
    end
{%- endmacro %}


{# Whether a row of accepted_warnings is about a finding. #}
{% macro accepts(accepted, finding) -%}
    {{ accepted }}.check_name = {{ finding }}.check_name
    and {{ accepted }}.row_key = {{ finding }}.row_key
    and ({{ accepted }}.warning_date is null or {{ accepted }}.warning_date = {{ finding }}.finding_date)
{%- endmacro %}


{# The vendor's prices, without the zeros that stand for no price. #}
{% macro vendor_prices() -%}
    (
        select * from {{ ref('stg_prices') }}
        where price <> 0
        union all
        select * exclude (is_blank) from {{ ref('zero_prices') }}
        where not is_blank
    )
{%- endmacro %}
