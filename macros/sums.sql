{# A sum that is the same on every run. Threads add doubles in any order, so each term is made an integer first. #}
{% macro exact_sum(term, decimals=8, over='') -%}
    (sum((({{ term }}) * 1e{{ decimals }})::hugeint) {{ over }} / 1e{{ decimals }})
{%- endmacro %}


{# The figures that basket_statistics sums by market value, and fct_index_statistics averages. #}
{% macro averaged_figures() %}
    {{ return(['coupon_rate', 'price', 'yield_pct', 'duration', 'oas_bp', 'years_to_maturity', 'notch']) }}
{% endmacro %}


{# The average of one of those over a group of rows of basket_statistics. #}
{% macro basket_average(baskets, figure) -%}
    {{ bond_indices.exact_sum(baskets ~ '.' ~ figure ~ '_sum', 12) }}
    / nullif({{ bond_indices.exact_sum(baskets ~ '.' ~ figure ~ '_millions', 12) }}, 0)
{%- endmacro %}


{# A figure as it counts in an average. A yield can be astronomical just before a distressed bond is due. #}
{% macro bounded(figure) -%}
    {%- set bounds = (-10, 100) if figure.startswith('yield') else (-1000, 10000) if figure.endswith('_bp') else none -%}
    {%- if bounds -%}
        case
            when {{ figure }} < {{ bounds[0] }} then {{ bounds[0] }}
            when {{ figure }} > {{ bounds[1] }} then {{ bounds[1] }}
            else {{ figure }}
        end
    {%- else -%}
        {{ figure }}
    {%- endif %}
{%- endmacro %}


{# The same, for those that need a curve. #}
{% macro averaged_spreads() %}
    {{ return([
        'treasury_spread_bp', 'z_spread_bp', 'effective_duration', 'effective_convexity', 'spread_duration',
        'duration_times_spread'
    ]) }}
{% endmacro %}


{# The key rates' tenors, as in bondindex.analytics.curves. #}
{% macro key_years() %}{{ return([0.5, 2, 5, 10, 20, 30]) }}{% endmacro %}
