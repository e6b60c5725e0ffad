-- depends_on: {{ ref('input_gate') }}
with first_calls as (
    select
        bond_id,
        min(call_date) as call_date,
        arg_min(call_price, call_date) as call_price
    from {{ ref('stg_call_schedules') }}
    group by bond_id
),

-- The first call is the earlier of the terms' and the schedule's.
bonds as (
    select
        terms.* replace (
            least(terms.first_call_date, calls.call_date) as first_call_date,
            case
                when calls.call_date <= coalesce(terms.first_call_date, calls.call_date) then calls.call_price
                else terms.first_call_price
            end as first_call_price
        )
    from {{ ref('stg_bonds') }} as terms
    left join first_calls as calls
        on terms.bond_id = calls.bond_id and calls.call_date <= coalesce(terms.maturity_date, calls.call_date)
),

events as (
    select
        bond_id,
        min(event_date) filter (where event_type = 'default') as default_date,
        min(event_date) filter (where {{ is_redemption('event_type') }} and fraction = 1) as redemption_date
    from {{ ref('stg_events') }}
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
),

dated as (
    select
        bonds.* exclude (source_file, features),
        -- A bond with a call date is callable, whatever its tags.
        case
            when bonds.first_call_date is null or {{ has_item('bonds.features', "'callable'") }} then bonds.features
            else array_to_string(list_sort(string_split(concat_ws('|', bonds.features, 'callable'), '|')), '|')
        end as features,
        successors.bond_key as tap_of_key,
        successors.issue_date as successor_issue_date,
        case
            when bonds.coupon_type = 'fixed_to_float' then bonds.float_date
            else coalesce(bonds.maturity_date, {{ end_of_time() }})
        end as effective_maturity_date,
        coalesce(events.default_date, {{ end_of_time() }}) as default_date,
        least(bonds.maturity_date, events.redemption_date, {{ end_of_time() }}) as repaid_date,
        least(repaid_date, bonds.funge_date, final_removals.removal_date) as end_date
    from bonds
    left join events on bonds.bond_id = events.bond_id
    left join final_removals on bonds.bond_id = final_removals.bond_id
    left join bonds as successors on bonds.tap_of = successors.bond_id
)

select * from dated
order by bond_key
