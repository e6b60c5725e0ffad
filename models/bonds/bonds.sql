-- depends_on: {{ ref('input_gate') }}
with bonds as (
    select * from {{ ref('stg_bonds') }}
),

events as (
    select
        bond_id,
        min(event_date) filter (where event_type = 'default') as default_date,
        min(event_date) filter (where event_type <> 'default' and fraction = 1) as redemption_date
    from {{ ref('stg_events') }}
    group by bond_id
),

removals as (
    select
        bond_id,
        min(effective_date) as removal_date,
        arg_min(reason, effective_date) as removal_reason
    from {{ ref('stg_overrides') }}
    where action = 'remove'
    group by bond_id
),

dated as (
    select
        bonds.* exclude (source_file),
        seasoned.bond_key as tap_of_key,
        case
            when bonds.coupon_type = 'fixed_to_float' then bonds.float_date
            else coalesce(bonds.maturity_date, {{ end_of_time() }})
        end as effective_maturity_date,
        coalesce(events.default_date, {{ end_of_time() }}) as default_date,
        least(bonds.maturity_date, bonds.funge_date, events.redemption_date, {{ end_of_time() }}) as retired_date,
        coalesce(removals.removal_date, {{ end_of_time() }}) as removal_date,
        removals.removal_reason
    from bonds
    left join events on bonds.bond_id = events.bond_id
    left join removals on bonds.bond_id = removals.bond_id
    left join bonds as seasoned on bonds.tap_of = seasoned.bond_id
)

select
    *,
    least(retired_date, removal_date) as end_date
from dated
order by bond_key
