with bonds as (
    select * from {{ ref('bonds') }}
),

-- A bond in default at its maturity repays only if, and when, the default ends.
maturities as (
    select
        bonds.bond_key,
        greatest(bonds.maturity_date, max(spells.until_date)) as event_date
    from bonds
    left join {{ ref('default_spells') }} as spells
        on bonds.bond_key = spells.bond_key and bonds.maturity_date >= spells.from_date
    where bonds.maturity_date is not null
    group by bonds.bond_key, bonds.maturity_date
),

all_redemptions as (
    select bonds.bond_key, events.event_date, events.event_type, events.price, events.fraction
    from {{ ref('stg_events') }} as events
    inner join bonds on events.bond_id = bonds.bond_id
    where {{ is_redemption('events.event_type') }}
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
