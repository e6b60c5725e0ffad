with rules as (
    select *, max(place) over (partition by screen) - place as bit from {{ ref('screen_rules') }}
),

counts as (
    select distinct screen, failures from {{ ref('screen_counts') }}
)

select
    counts.screen,
    counts.failures,
    coalesce(list(rules.rule order by rules.place) filter (where rules.rule is not null), []) as rules
from counts
left join rules on {{ base_screen('counts.screen') }} = rules.screen and (counts.failures >> rules.bit) % 2 = 1
group by counts.screen, counts.failures
