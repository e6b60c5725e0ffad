{{ config(materialized='view') }}

with readers as not materialized (
    select * from {{ ref('own_readers') }}
),

-- What each index that reads is_member held going into a rebalance.
held as (
    select baskets.index_id, rebalances.rebalance_date, bonds.bond_id, true as is_member
    from {{ ref('positions') }} as positions
    inner join (
        select distinct readers.index_id, portfolios.basket_key
        from {{ ref('basket_portfolios') }} as portfolios
        inner join readers on portfolios.portfolio_id = readers.portfolio_id
        where list_contains(readers.fields, 'is_member')
    ) as baskets on positions.basket_key = baskets.basket_key
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key - 1
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
),

-- Attributes are columns whose names only the user knows, so each field is looked up by its name.
bonds as (
    select
        screen,
        rebalance_date,
        bond_id,
        is_proforma,
        map([unpack(alias(columns(*)))], [unpack(
            case
                when typeof(columns(*)) = 'DOUBLE' then format('{:,.14g}', try_cast(columns(*)::varchar as double))
                else columns(*)::varchar
            end
        )]) as field_values
    from {{ ref('bond_fields') }}
),

scale as (
    select list(rating order by notch) as ratings from {{ ref('rating_scale') }}
)

select
    readers.index_id,
    bonds.rebalance_date,
    bonds.bond_id,
    coalesce(readers.rule, 'tilt') as rule,
    nullif(array_to_string(list_transform(readers.fields, lambda field: concat(
        field, ' is ',
        case when field = 'is_member' then (held.is_member is true)::varchar else coalesce(field_values[field], 'blank') end,
        case
            when regexp_full_match(field, '((best_past|issue|sp|moodys|fitch)_)?notch')
                then ' (' || scale.ratings[try_cast(field_values[field] as integer)] || ')'
        end
    )), '; '), '') as bond_value,
    readers.expression as required,
    bonds.is_proforma,
    readers.rule is not null as is_own_rule
from bonds
inner join readers on bonds.screen = readers.screen
left join held
    on readers.index_id = held.index_id and bonds.rebalance_date = held.rebalance_date and bonds.bond_id = held.bond_id
cross join scale
