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
),

varied as (
    select * from spelled
    union all
    -- Any day count may keep its coupons off the month's end.
    select domain, code || ' NON-EOM' as code, spelling || ' NON-EOM' as spelling from spelled
    where domain = 'day_count' and spelling <> ''
    union all
    select domain, code, spelling || unnest(['Inc', 'LLC', 'Ltd', 'Limited', 'Corp', 'Corporation']) from spelled
    where domain = 'agency'
    union all
    -- A terminal writes a bond's status over its coupon type: see stg_bonds.
    select 'coupon_type' as domain, 'fixed' as code, spelling from spelled
    where domain = 'bond_status'
)

select distinct
    domain,
    code,
    case when domain = 'rating' then upper(spelling) else {{ folded('spelling') }} end as spelling
from varied
