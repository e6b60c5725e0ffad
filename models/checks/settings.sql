{%- set settings = [
    ('start_date', 'date', none),
    ('end_date', 'date', none),
    ('max_price_age_days', 'whole number', 366),
    ('value_month_ends', 'boolean', none),
    ('nt_exclude_equity_like', 'boolean', none),
    ('qv_duration_band_years', 'number', 100),
    ('qv_value_weight', 'number', 1),
    ('qv_quality_weight', 'number', 1),
    ('fundamentals_lag_days', 'whole number', 366),
    ('price_jump_fraction', 'number', 100),
    ('missing_prices_fraction', 'number', 1),
] -%}

{% for name, kind, most in settings %}
    select
        '{{ name }}' as setting_name,
        {{ setting(name) }} as setting_value,
        '{{ kind }}' as kind,
        {{ most or 'null' }}::integer as most
    {% if not loop.last %}union all{% endif %}
{% endfor %}
