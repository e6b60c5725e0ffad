-- depends_on: {{ ref('input_gate') }}
with recursive issuers as (
    select
        *,
        lead(effective_date, 1, {{ end_of_time() }}) over (partition by issuer_id order by effective_date) as until_date
    from {{ ref('stg_issuers') }}
),

ancestors (issuer_id, ancestor_id) as (
    select issuer_id, issuer_id as ancestor_id from issuers
    union distinct
    select ancestors.issuer_id, issuers.parent_id
    from ancestors
    inner join issuers on ancestors.ancestor_id = issuers.issuer_id
),

own_dates as (
    select issuer_id, effective_date as from_date from issuers
    union all
    select issuer_id, start_date from {{ ref('stg_equity_members') }}
    union all
    select issuer_id, end_date + 1 from {{ ref('stg_equity_members') }}
    where end_date < {{ end_of_time() }}
),

change_dates as (
    select distinct ancestors.issuer_id, own_dates.from_date
    from ancestors
    inner join own_dates on ancestors.ancestor_id = own_dates.issuer_id
),

-- `chain` is the issuers passed so far, and `next_id` the parent of the last of them.
climbs (issuer_id, from_date, chain, next_id) as (
    select issuer_id, from_date, []::varchar[] as chain, issuer_id as next_id from change_dates
    union all
    select climbs.issuer_id, climbs.from_date, list_append(climbs.chain, issuers.issuer_id), issuers.parent_id
    from climbs
    inner join issuers
        on
            climbs.next_id = issuers.issuer_id
            and climbs.from_date >= issuers.effective_date
            and climbs.from_date < issuers.until_date
    where not list_contains(climbs.chain, climbs.next_id)
),

tops as (
    select
        *,
        list_slice(chain, list_position(chain, next_id), -1) as circle
    from climbs
    where len(chain) > 0
    qualify len(chain) = max(len(chain)) over (partition by issuer_id, from_date)
)

-- A top issuer is its own parent, a circle of one. In a longer circle the lowest id stands for all.
select
    issuer_id,
    from_date,
    coalesce(list_min(circle), next_id) as parent_id,
    coalesce(list_min(circle), chain[-1]) as known_parent_id,
    if(next_id = chain[-1], chain, list_append(chain, next_id)) as owner_ids,
    case when len(circle) > 1 then array_to_string(list_sort(circle), ', ') end as looped_ids
from tops
