-- A default or a cure that came late does not undo one that the vendor dates after it.
with in_force as (
    select * from {{ ref('events') }}
    where event_type in ('default', 'cure')
    qualify stated_date = max(stated_date) over (partition by bond_id order by event_date)
),

by_event as (
    {{ event_spells('in_force', 'event_date') }}
)

-- Spells may overlap.
select bond_key, from_date, until_date, true as is_event from by_event
union all
select bond_key, from_date, until_date, false as is_event from {{ ref('bond_history') }}
where is_rated_d
