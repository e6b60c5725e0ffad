{# bond_analytics as it is published: our figure takes the place of a vendor's that is older than the price. #}
{% macro published_analytics() -%}
    {%- set figures = {
        'yield': ('yield_pct', 'yield_to_worst_pct'), 'oas': ('oas_bp', 'own_oas_bp'),
        'duration': ('duration', 'coalesce(analytics.effective_duration, analytics.duration_to_worst)'),
    } -%}
    {%- set is_old = '(analytics.vendor_date < analytics.valuation_date - analytics.age_days::integer) is true' -%}
    (
        select
            analytics.* replace (
                {%- for name, (figure, ours) in figures.items() %}
                    coalesce(case when {{ is_old }} then {{ ours }} end, analytics.{{ figure }}) as {{ figure }},
                    analytics.is_vendor_{{ name }} and not ({{ is_old }} and {{ ours }} is not null) as is_vendor_{{ name }},
                {%- endfor %}
            )
        from {{ ref('bond_analytics') }} as analytics
    )
{%- endmacro %}
