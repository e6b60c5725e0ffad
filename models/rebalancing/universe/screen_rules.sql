-- Read from the names of the screens' columns. The join gives each screen one row, even if it has no bonds.
with screens as (
    {% for screen in screen_names() %}
        {% if not loop.first %}union all{% endif %}
        select '{{ screen }}' as screen, {{ rule_names() }} as rules
        from range(1)
        left join {{ ref('screen_' ~ screen) }} on false
    {% endfor %}
)

select
    screen,
    unnest(rules) as rule,
    generate_subscripts(rules, 1)::integer as place
from screens
