with counts as (
    select distinct screen, failures from {{ ref('screen_counts') }}
)

select
    counts.screen,
    counts.failures,
    coalesce(list(rules.rule order by rules.place) filter (where rules.rule is not null), []) as rules
from counts
left join {{ ref('screen_rules') }} as rules
    on counts.screen = rules.screen and (counts.failures >> (rules.place - 1)) % 2 = 1
group by counts.screen, counts.failures
