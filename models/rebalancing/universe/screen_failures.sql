with rules as (
    {% for screen, names in screen_rules().items() %}
        {% if not loop.first %}union all{% endif %}
        select '{{ screen }}' as screen, {{ names }}::varchar[] as names
    {% endfor %}
),

counts as (
    select distinct screen, failures from {{ ref('screen_counts') }}
)

select
    counts.screen,
    counts.failures,
    list_select(rules.names, list_filter(
        generate_series(1, len(rules.names)), lambda place: (counts.failures >> (place - 1)) % 2 = 1
    )) as rules
from counts
inner join rules on counts.screen = rules.screen
