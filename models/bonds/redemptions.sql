with bonds as (
    select * from {{ ref('stg_bonds') }}
),

events as (
    select * from {{ ref('stg_events') }}
),

all_redemptions as (
    select bond_id, event_date, event_type, price, fraction from events
    where event_type <> 'default'
    union all
    select bond_id, effective_date, 'removal', price, 1 from {{ ref('stg_overrides') }}
    where action = 'remove'
    union all
    -- A bond in default does not repay.
    select bonds.bond_id, bonds.maturity_date, 'maturity', 100, 1
    from bonds
    anti join events
        on bonds.bond_id = events.bond_id and events.event_type = 'default' and bonds.maturity_date >= events.event_date
    where bonds.maturity_date is not null
)

-- Within a day, partial redemptions come first and maturity last.
select
    bonds.bond_key,
    all_redemptions.event_date as redemption_date,
    all_redemptions.event_type,
    all_redemptions.price,
    all_redemptions.fraction,
    coalesce(list_product(list(1 - all_redemptions.fraction) over (
        partition by bonds.bond_key
        order by
            all_redemptions.event_date,
            all_redemptions.fraction,
            all_redemptions.event_type = 'maturity',
            all_redemptions.event_type
        rows between unbounded preceding and 1 preceding
    )), 1) as outstanding_before
from all_redemptions
inner join bonds on all_redemptions.bond_id = bonds.bond_id
