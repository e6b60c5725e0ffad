{# 1 day, or 7 days. #}
{% macro count_in_words(count, unit) -%}
    ({{ count }} || if({{ count }} = 1, ' {{ unit }}', ' {{ unit }}s'))
{%- endmacro %}


{# 18 months, or 2 years. #}
{% macro months_in_words(months) -%}
    if(
        {{ months }} % 12 = 0,
        {{ bond_indices.count_in_words(months ~ ' // 12', 'year') }},
        {{ bond_indices.count_in_words(months, 'month') }}
    )
{%- endmacro %}


{# 250 million, or 1.5 billion. #}
{% macro amount_in_words(amount) -%}
    if({{ amount }} < 1e9, format('{:g} million', {{ amount }} / 1e6), format('{:g} billion', {{ amount }} / 1e9))
{%- endmacro %}


{# A text with each {name} in it replaced by the column of that name. #}
{% macro fill_blanks(text, row, names) -%}
    {{ 'replace(' * names | length }}{{ text }}
    {%- for name in names %}, '{{ "{" ~ name ~ "}" }}', coalesce({{ row }}.{{ name }}, 'none')){% endfor %}
{%- endmacro %}


{# A list of texts as: a, b and c. #}
{% macro list_in_words(items) -%}
    regexp_replace(array_to_string({{ items }}, ', '), ', ([^,]*)$', ' and \1')
{%- endmacro %}


{# March and September, from their numbers. #}
{% macro month_names(months) -%}
    {{ bond_indices.list_in_words('list_transform(' ~ months ~ ', lambda month: monthname(make_date(2000, month, 1)))') }}
{%- endmacro %}
