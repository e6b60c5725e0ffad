{{ config(materialized='view') }}

{%- set shown_when = {
    'is_vendor_yield or not is_wild_yield': ['yield_pct'],
    'is_vendor_oas or not is_wild': ['oas_bp'],
    'is_vendor_duration or not is_wild': ['duration'],
    'not is_wild_yield': [
        'yield_to_maturity_pct', 'yield_to_worst_pct', 'modified_duration', 'duration_to_worst', 'convexity'
    ],
    'not is_wild': [
        'treasury_spread_bp', 'z_spread_bp', 'own_oas_bp', 'effective_duration', 'effective_convexity',
        'spread_duration'
    ],
} %}

with shown as (
    select
        * replace (
            {% for condition, figures in shown_when.items() %}
                {% for figure in figures %}
                    case when {{ condition }} then {{ figure }} end as {{ figure }},
                {% endfor %}
            {% endfor %}
        )
    from {{ published_analytics() }} as published
)

select
    bonds.bond_id,
    shown.valuation_date,
    shown.price,
    shown.accrued,
    shown.yield_pct,
    case when shown.is_vendor_yield then 'vendor' when shown.yield_pct is not null then 'computed' end as yield_source,
    shown.duration,
    case when shown.is_vendor_duration then 'vendor' when shown.duration is not null then 'computed' end
        as duration_source,
    shown.oas_bp,
    shown.yield_to_maturity_pct,
    shown.yield_to_worst_pct,
    shown.modified_duration,
    shown.duration_to_worst,
    shown.convexity,
    case when shown.is_vendor_oas then 'vendor' when shown.oas_bp is not null then 'computed' end as oas_source,
    shown.own_oas_bp as computed_oas_bp,
    shown.treasury_spread_bp,
    shown.z_spread_bp,
    shown.effective_duration,
    shown.effective_convexity,
    shown.spread_duration,
    shown.spread_duration * shown.oas_bp as duration_times_spread,
    shown.float_margin_bp,
    {% for name, figure in {'yield': 'yield_pct', 'duration': 'duration', 'oas': 'oas_bp'}.items() %}
        case
            when shown.is_vendor_{{ name }} then coalesce(shown.vendor_date, shown.valuation_date)
            when shown.{{ figure }} is not null then shown.valuation_date
        end as {{ name }}_date
        {% if not loop.last %},{% endif %}
    {% endfor %}
from shown
inner join {{ ref('bonds') }} as bonds on shown.bond_key = bonds.bond_key
