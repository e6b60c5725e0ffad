{#- Each with its kind, its greatest value, and its default, which a test holds to dbt_project.yml. -#}
{%- set settings = [
    ('indices', 'names', none, none),
    ('start_date', 'date', none, none),
    ('end_date', 'date', none, none),
    ('for_date', 'date', none, none),
    ('max_price_age_days', 'whole number', 366, 7),
    ('value_month_ends', 'boolean', none, false),
    ('nt_exclude_equity_like', 'boolean', none, true),
    ('qv_duration_band_years', 'number', 100, 0.25),
    ('qv_value_weight', 'number', 1, 0.5),
    ('qv_quality_weight', 'number', 1, 0.5),
    ('fundamentals_lag_days', 'whole number', 366, 90),
    ('price_jump_fraction', 'number', 100, 0.2),
    ('missing_prices_fraction', 'number', 1, 0.2),
    ('par_call_months', 'whole number', 120, 6),
    ('oas_mean_reversion', 'number', 0.5, 0.03),
    ('oas_volatility', 'number', 0.05, 0.01),
    ('stop_on_warnings', 'checks', none, 'material'),
    ('needs_approval', 'boolean', none, false),
    ('open_days', 'count of days', 366, none),
    ('reopen_from', 'date', none, none),
    ('reopen_lists', 'boolean', none, false),
    ('replace', 'boolean', none, false),
] -%}

{% for name, kind, most, default in settings %}
    select
        '{{ name }}' as setting_name,
        {{ setting(name) }} as given_value,
        '{{ kind }}' as kind,
        {{ most or 'null' }}::double as most,
        nullif('{{ default }}', 'None') as default_value
    {% if not loop.last %}union all{% endif %}
{% endfor %}
