{# A sum that is the same on every run. Threads add doubles in any order, so each term is made an integer first. #}
{% macro exact_sum(term, decimals=4, over='') -%}
    (sum((({{ term }}) * 1e{{ decimals }})::hugeint) {{ over }} / 1e{{ decimals }})
{%- endmacro %}


{# The figures that basket_statistics sums by market value, and fct_index_statistics averages. #}
{% macro averaged_figures() %}
    {{ return(['coupon_rate', 'price', 'yield_pct', 'duration', 'oas_bp', 'years_to_maturity', 'notch']) }}
{% endmacro %}


{# A figure as it counts in an average. A yield can be astronomical just before a distressed bond is due. #}
{% macro bounded(figure) -%}
    {%- set low, high = (-10, 100) if figure == 'yield_pct' else (-1000, 10000) -%}
    case when {{ figure }} < {{ low }} then {{ low }} when {{ figure }} > {{ high }} then {{ high }} else {{ figure }} end
{%- endmacro %}
