with bonds as (
    select * from {{ ref('bonds') }}
),

spells as (
    select * from {{ ref('default_spells') }}
),

due_dates as (
    select bond_key, due_date from bonds
    where due_date is not null
    union all
    select spells.bond_key, spells.until_date from spells
    inner join bonds on spells.bond_key = bonds.bond_key and spells.until_date > bonds.due_date
),

-- A bond in default at its maturity repays only if, and when, the default ends.
maturities as (
    select
        due.bond_key,
        min(due.due_date) as event_date
    from due_dates as due
    anti join spells
        on due.bond_key = spells.bond_key and due.due_date >= spells.from_date and due.due_date < spells.until_date
    group by due.bond_key
),

all_redemptions as (
    select bonds.bond_key, events.event_date, events.event_type, events.price, events.fraction
    from {{ ref('events') }} as events
    inner join bonds on events.bond_id = bonds.bond_id
    where {{ is_redemption('events.event_type') }} and not events.is_undone
    union all
    select bond_key, event_date, 'maturity', 100, 1 from maturities
    where event_date < {{ end_of_time() }}
)

-- Within a day, partial redemptions come first and maturity last.
select
    bond_key,
    event_date as redemption_date,
    event_type,
    price,
    fraction,
    coalesce(list_product(list(1 - fraction) over (
        partition by bond_key
        order by event_date, fraction, event_type = 'maturity', event_type
        rows between unbounded preceding and 1 preceding
    )), 1) as outstanding_before
from all_redemptions
