{%- set key = 'action, effective_date, bond_id, index_id, family' -%}

with overrides as (
    select * from {{ ref('stg_overrides') }}
    where action is not null
),

definitions as (
    select * from {{ ref('stg_index_definitions') }}
),

faults as (
    select
        overrides.*,
        unnest([
            case
                when overrides.action in ('add', 'exclude', 'set_price', 'remove') and bonds.bond_id is null
                    then format('bond_id ''{}'' is not in bonds. Name a known bond.', coalesce(overrides.bond_id, ''))
            end,
            case
                when overrides.index_id is not null and indices.index_id is null
                    then format('index_id ''{}'' is not an index. Name one from dim_indices.', overrides.index_id)
                when indices.underlying_id is not null
                    then format('index_id shares the holdings of {}. Name that index.', indices.underlying_id)
                when indices.selection = 'blend'
                    then 'index_id is a blend, which holds whatever its components do. Name one of those.'
                when overrides.action = 'add' and overrides.index_id is null
                    then 'index_id is blank. Name the index that the bond joins.'
                when overrides.action = 'add' and indices.screen = 'nt_quality_value'
                    then 'index_id is an optimised index, where an added bond would have no weight. Remove the row.'
                when overrides.action = 'add' and indices.screen = 'holdings'
                    then 'index_id is a portfolio, where an added bond would have no par. Put it in holdings.'
                when overrides.action not in ('add', 'exclude') and overrides.index_id is not null
                    then 'index_id is given, but this action cannot apply to one index. Leave it blank.'
                when overrides.family <> {{ base_family('parts.family') }}
                    then 'family is not the family of index_id. Leave it blank.'
            end,
            case
                when overrides.action = 'set_price' and overrides.family is not null
                    then 'family is given, but this action applies to every index. Leave it blank.'
            end,
            case
                when overrides.action in ('set_price', 'remove') and (overrides.price between 0 and 1e4) is not true
                    then concat('price ''', overrides.price, ''' will not do. Give a price per 100; 0 is allowed.')
            end,
            case
                when overrides.end_date < overrides.effective_date
                    then format('end_date {} is before effective_date. Correct it.', overrides.end_date)
                when overrides.end_date is not null and overrides.action in ('postpone', 'close')
                    then 'end_date is given, but this action has none. Leave it blank; close each day in its own row.'
            end,
            case
                when overrides.action <> 'postpone' then null
                when overrides.family is null then 'family is blank. Name the family whose rebalance moves.'
                when scheduled.is_month_end is not true
                    then 'effective_date is not a rebalance date. Give the last business day of the month.'
                when
                    coalesce(postponed.calendar_date - overrides.effective_date, 0)
                    not between 1 and families.max_postponement_days
                    then format(
                        'new_date is {}. Give a business day 1 to {} days later.',
                        coalesce(overrides.new_date::varchar, 'blank'), families.max_postponement_days
                    )
            end
        ]) as fault
    from overrides
    left join {{ ref('stg_bonds') }} as bonds on overrides.bond_id = bonds.bond_id
    left join definitions as indices on overrides.index_id = indices.index_id
    left join {{ ref('index_parts') }} as parts on indices.index_id = parts.index_id and parts.is_itself
    left join {{ ref('families') }} as families on overrides.family = families.family
    left join {{ ref('business_days') }} as scheduled
        on families.calendar = scheduled.calendar and overrides.effective_date = scheduled.calendar_date
    left join {{ ref('business_days') }} as postponed
        on families.calendar = postponed.calendar and overrides.new_date = postponed.calendar_date
)

{{ row_finding('error', 'override', 'overrides', key, '{}', ['fault']) }}
from faults
where fault is not null
