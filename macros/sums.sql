{# A sum that is the same on every run. Threads add doubles in any order, so each term is made an integer first. #}
{% macro exact_sum(term, decimals=4, over='') -%}
    (sum((({{ term }}) * 1e{{ decimals }})::bigint) {{ over }} / 1e{{ decimals }})
{%- endmacro %}
