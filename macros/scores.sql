{# Where a value stands among its peers that have one, from 0 to 1. Ties share the middle of their places. #}
{% macro standing(value, peers) -%}
    case
        when {{ value }} is not null then (
            rank() over (partition by {{ peers }} order by {{ value }} nulls last)
            + count({{ value }}) over (partition by {{ peers }} order by {{ value }} nulls last) - 1
        ) / 2 / count({{ value }}) over (partition by {{ peers }})
    end
{%- endmacro %}


{# The mean of those values that are there. #}
{% macro mean_of(values) %}list_avg([{{ values | join(', ') }}]){% endmacro %}


{# A score's distance from its mean in population deviations; 0 if it is missing, or if all are equal. #}
{% macro z_score(score, moments) -%}
    case
        when {{ moments }}.{{ score }}_deviation > 0
            then coalesce(({{ score }} - {{ moments }}.{{ score }}_mean) / {{ moments }}.{{ score }}_deviation, 0)
        else 0
    end
{%- endmacro %}
