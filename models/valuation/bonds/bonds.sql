-- depends_on: {{ ref('input_gate') }}
with events as (
    select
        bond_id,
        min(event_date) filter (where event_type = 'default') as default_date,
        min(event_date) filter (where {{ is_redemption('event_type') }} and fraction = 1) as redemption_date
    from {{ ref('events') }}
    where not is_undone
    group by bond_id
),

-- A removal from one family, or for a time, does not end the bond: see committee_removals.
final_removals as (
    select
        bond_id,
        min(effective_date) as removal_date
    from {{ ref('stg_overrides') }}
    where action = 'remove' and family is null and end_date is null
    group by bond_id
)

-- These are the latest terms. Whatever has a date reads that day's from bond_terms.
select
    terms.* exclude (terms_key, from_date, until_date, is_latest),
    coalesce(events.default_date, {{ end_of_time() }}) as default_date,
    least(terms.due_date, events.redemption_date, {{ end_of_time() }}) as repaid_date,
    least(repaid_date, terms.funge_date, final_removals.removal_date) as end_date
from {{ ref('bond_terms') }} as terms
left join events on terms.bond_id = events.bond_id
left join final_removals on terms.bond_id = final_removals.bond_id
where terms.is_latest
order by terms.bond_key
