-- A default or a cure that came late does not undo one that the vendor dates after it.
with in_force as (
    select * from {{ ref('events') }}
    where event_type in ('default', 'cure')
    qualify stated_date = max(stated_date) over (partition by bond_id order by event_date)
),

events as (
    select
        *,
        -- A cure ends the default before it, rather than another of its own day.
        lag(event_type, 2) over by_bond = 'default' and lag(event_date) over by_bond = event_date as follows_cure
    from in_force
    window by_bond as (partition by bond_id order by event_date, event_type)
),

by_event as (
    select
        bonds.bond_key,
        defaults.event_date as from_date,
        coalesce(min(cures.event_date), {{ end_of_time() }}) as until_date
    from events as defaults
    inner join {{ ref('bonds') }} as bonds on defaults.bond_id = bonds.bond_id
    left join events as cures
        on
            defaults.bond_id = cures.bond_id
            and cures.event_type = 'cure'
            and defaults.event_date + (defaults.follows_cure is true)::integer <= cures.event_date
    where defaults.event_type = 'default'
    group by bonds.bond_key, defaults.event_date
)

-- Spells may overlap.
select bond_key, from_date, until_date, true as is_event from by_event
where from_date < until_date
union all
select bond_key, from_date, until_date, false as is_event from {{ ref('bond_history') }}
where is_rated_d
