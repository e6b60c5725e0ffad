with codes as (
    select domain, code, spellings from {{ ref('spellings') }}
    union all
    select domain, code, spellings from {{ ref('iso_codes') }}
    union all
    select 'screen' as domain, screen as code, null as spellings from {{ ref('screens') }}
    union all
    select 'family' as domain, family as code, null as spellings from {{ ref('families') }}
    union all
    select 'rating' as domain, notch::varchar as code, rating || '|' || moodys_rating from {{ ref('rating_scale') }}
),

spelled as (
    select
        domain,
        code,
        unnest(string_split(concat_ws('|', code, spellings), '|')) as spelling
    from codes
)

select distinct
    domain,
    code,
    case when domain = 'rating' then upper(spelling) else {{ folded('spelling') }} end as spelling
from spelled
