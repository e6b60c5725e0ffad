{% for screen in ['nt_corp', 'nt_ig', 'nt_quality_value', 'sp2', 'dow_jones', 'sp_intl', 'sp500'] %}
    select * from {{ ref('screen_' ~ screen) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
