{%- set days_to_downgrade = 45 -%}
{%- set days_of_notice = 31 -%}

with bonds as (
    select * from {{ ref('bonds') }}
),

spells as (
    select * from {{ ref('default_spells') }}
),

emptied as (
    select
        bond_id,
        effective_date,
        source_file,
        lag(amount_outstanding) over (partition by bond_id order by effective_date) as previous_amount
    from {{ ref('stg_amounts') }}
    qualify amount_outstanding = 0 and previous_amount > 0
),

-- Moody's has no D: its Ca and C are what it gives a bond in default.
still_rated as (
    select
        bonds.bond_id,
        spells.from_date as default_date,
        scale.rating,
        greatest(history.from_date, spells.from_date + {{ days_to_downgrade + 1 }}) as rated_date
    from {{ ref('bond_history') }} as history
    inner join spells on history.bond_key = spells.bond_key and spells.is_event
    inner join bonds on history.bond_key = bonds.bond_key
    inner join {{ ref('rating_scale') }} as scale
        on scale.notch = greatest(history.sp_notch, history.moodys_notch, history.fitch_notch)
    cross join {{ ref('build_span') }} as span
    where
        scale.notch < {{ default_notch() }}
        and coalesce(history.moodys_notch, 0) < 20
        and rated_date < least(history.until_date, spells.until_date, bonds.end_date, span.last_date + 1)
),

events as (
    select
        *,
        last_value(case when event_type in ('default', 'cure') then event_type end ignore nulls) over (
            partition by bond_id order by event_date asc, event_type desc
            rows between unbounded preceding and 1 preceding
        ) as previous_type
    from {{ ref('events') }}
)

{{ row_finding('warning', 'amount_without_event', 'amounts', 'bond_id, effective_date',
    'amount_outstanding falls from {} to 0 with no call, tender or maturity, so the bond is held at its last price
    until the next rebalance. Add the event.', ['previous_amount::hugeint'], day='effective_date') }}
from emptied
inner join bonds using (bond_id)
where end_date > effective_date + {{ days_of_notice }}

union all
{{ finding('warning', 'uncured_default', 'events', 'bond_id, default_date',
    'events ({} {}): the default has no cure, so the bond is flat and out of every index, yet it is rated {} on {}.
    Add the cure event, or the D rating.',
    ['bond_id', 'default_date', 'arg_max(rating, rated_date)', 'max(rated_date)'],
    day='max(rated_date)', bond='bond_id') }}
from still_rated
group by bond_id, default_date

union all
{{ row_finding('warning', 'cure_without_default', 'events', 'bond_id, event_date',
    'this cure follows no default event, and changes nothing. Add the default. A D ends only with a new rating.',
    day='event_date') }}
from events
where event_type = 'cure' and previous_type is distinct from 'default'

union all
{{ row_finding('warning', 'settled_event', 'events', 'bond_id, stated_date',
    'this {} has been withdrawn, reduced or repriced, but it was paid before a closed rebalance, so the payment
    stands.{} To restate it, set reopen_from to {}.',
    ['event_type', "if(is_undone, ' The bond may return at the next open rebalance.', '')", 'event_date'], day='event_date') }}
from events
where is_outdated

union all
{{ row_finding('warning', 'sink_without_size', 'events', 'bond_id, event_date',
    'this {} has no fraction and no fall in amounts of its own, so it repays nothing until its size is known.
    Give the fraction, or the new amount within ' ~ dating_slack_days() ~ ' days of it.', ['event_type'], day='event_date') }}
from {{ ref('stg_events') }} as events
semi join bonds on events.bond_id = bonds.bond_id and events.event_date < bonds.end_date
semi join {{ ref('build_span') }} as span on events.event_date <= span.last_date
where event_type in ('sink', 'put', 'tender') and fraction = 0

union all
{{ finding('warning', 'successor_event', 'events', 'bonds.bond_id, events.event_date',
    'events ({} {}): {} was funged into this bond, and takes its prices but not this {}. Give it the event too.',
    ['events.bond_id', 'events.event_date', 'bonds.bond_id', 'events.event_type'],
    day='events.event_date', bond='bonds.bond_id') }}
from bonds
inner join events
    on
        bonds.tap_of = events.bond_id
        and events.event_date - bonds.funge_date between 0 and {{ days_held_after_end() }}
anti join events as own
    on bonds.bond_id = own.bond_id and events.event_date = own.event_date and events.event_type = own.event_type

union all
{{ finding('warning', 'parent_loop', 'issuers', 'looped_ids',
    'issuers: parent_id runs in a loop through {}, so {} stands as their ultimate parent. Leave the top one blank.',
    ['looped_ids', 'min(parent_id)'], day='nullif(min(from_date), ' ~ start_of_time() ~ ')') }}
from {{ ref('issuer_parents') }}
where looped_ids is not null
group by looped_ids
