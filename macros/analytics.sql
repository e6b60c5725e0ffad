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


{# The days on which every bond is valued: each family's reference and closing dates, and those that have statistics. #}
{% macro valued_days() -%}
    (
        select family, unnest([as_of_date, closing_date]) as valuation_date, unnest([false, true]) as has_statistics
        from {{ ref('rebalances') }}
        union all
        select null, valuation_date, true from {{ ref('valuation_days') }}
        where has_statistics and valuation_date > (select min(rebalance_date) from {{ ref('rebalances') }})
    )
{%- endmacro %}
