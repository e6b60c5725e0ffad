with definitions as (
    select
        own.*,
        screens.own_selection,
        parts.family as resolved_family
    from {{ ref('stg_index_definitions') }} as own
    left join {{ ref('screens') }} as screens on own.screen = screens.screen
    inner join {{ ref('index_parts') }} as parts on own.index_id = parts.index_id and parts.is_itself
),

families as (
    select list(family order by family) as choices from {{ ref('families') }}
    where family <> 'holdings'
),

blends as (
    select index_id, sum(weight order by component_id) as total_weight from {{ ref('stg_index_blends') }}
    group by index_id, effective_date
    qualify row_number() over (partition by index_id order by abs(total_weight - 1) desc, effective_date asc) = 1
),

parts as (
    select
        index_id,
        bool_or(part_id = index_id and not is_itself) as is_loop,
        list_sort(list_distinct(list(part_family))) as part_families
    from {{ ref('index_parts') }}
    group by index_id
),

remembering as (
    select distinct index_id from {{ ref('own_expressions') }}
    where list_contains(fields, 'is_member')
),

faults as (
    select
        own.index_id,
        own.source_file,
        unnest([
            case
                when own.screen = 'any' and not list_contains(families.choices, own.family)
                    then format(
                        'family ''{}'' is not known. Write one of {}.',
                        own.family, array_to_string(families.choices, ', ')
                    )
            end,
            case
                when len(list_intersect(own.rebalance_months, range(1, 13))) < len(own.rebalance_months)
                    then 'rebalance_months cannot be read. Give different numbers from 1 to 12, such as 3|6|9|12.'
            end,
            case
                when own.own_selection is null or own.screen = 'holdings' then null
                when own.rebalance_months is not null or remembering.index_id is not null
                    then format(
                        'the screen {} remembers its members in its own way, so it cannot have rebalance_months or '
                        || 'read is_member. Use the screen any.', own.screen
                    )
                when own.own_selection = 'optimiser' and own.tilt is not null
                    then 'the optimiser sets these weights, and a tilt would break its limits. Leave tilt blank.'
            end,
            case
                when
                    concat(nullif(own.settlement_days, 0), own.month_end_accrual, own.reference_days, own.entry_side)
                    = ''
                    then null
                when own.underlying_id is not null or own.selection = 'blend'
                    then 'it takes its conventions from the indices that it holds. Leave its own blank.'
                when own.screen not in ('any', 'holdings')
                    then format('the screen {} has its own conventions. Leave them blank, or use any.', own.screen)
                when own.screen = 'holdings' and concat(own.reference_days, own.entry_side) <> ''
                    then 'a portfolio takes its list as it is. Leave reference_days and entry_side blank.'
                {% for days in ['settlement_days', 'reference_days'] %}
                    when own.{{ days }} not between 0 and 10 or own.{{ days }} % 1 <> 0
                        then format('{{ days }} {:g} is out of range. Give whole days, from 0 to 10.', own.{{ days }})
                {% endfor %}
            end,
            case
                when coalesce(own.selection, '') <> 'blend' then null
                when blends.index_id is null then 'a blend needs components. Add its rows to index_blends.'
                when parts.is_loop then 'the blend is among its own components. Remove that row of index_blends.'
                when abs(blends.total_weight - 1) > 1e-3
                    then format('its weights in index_blends sum to {:g}. Make them sum to 1.', blends.total_weight)
                when len(parts.part_families) > 1 or own.resolved_family like 'holdings%'
                    then format(
                        'its components are of the families {}. Blend indices of one family and the same conventions.',
                        array_to_string(parts.part_families, ' and ')
                    )
            end
        ]) as fault
    from definitions as own
    cross join families
    inner join parts on own.index_id = parts.index_id
    left join blends on own.index_id = blends.index_id
    left join remembering on own.index_id = remembering.index_id
),

-- A parent need not be in issuers itself.
issuers as (
    select issuer_id, bool_or(parent_id = issuer_id) as is_ever_top from {{ ref('stg_issuers') }}
    group by issuer_id
),

attributed as (
    select
        given.*,
        case
            when not issuers.is_ever_top
                then 'a bond takes the attributes of its top parent, so these never count. Give them to the parent'
            when
                issuers.issuer_id is null
                and given.issuer_id not in (select known.parent_id from {{ ref('stg_issuers') }} as known)
                then 'issuer_id is not in issuers, so its rows are ignored'
        end as fault
    from (select distinct issuer_id, source_file from {{ ref('stg_issuer_attributes') }}) as given
    left join issuers on given.issuer_id = issuers.issuer_id
),

-- Each row of the three tables that add to a definition.
additions as (
    {% for table, name in [('index_rules', 'rule'), ('index_caps', 'group_by'), ('index_blends', 'component_id')] %}
        {% if not loop.first %}union all by name{% endif %}
        select '{{ table }}' as table_name, {{ name }} as row_name, * from {{ ref('stg_' ~ table) }}
    {% endfor %}
),

row_faults as (
    select
        additions.table_name,
        additions.index_id,
        additions.row_name,
        additions.source_file,
        case
            when own.index_id is null then 'index_id is not in index_definitions. Define it there, or correct the id.'
            when own.source_file = 'index_catalog.csv'
                then 'index_id is one of our indices, which cannot be changed. Define your own with its screen.'
            when own.underlying_id is not null then 'the index takes the holdings of its underlying_id. Name that one.'
            when own.screen = 'holdings' then 'the index is a portfolio, which takes its list as it is. Remove the row.'
            when additions.table_name <> 'index_blends' and own.selection = 'blend'
                then 'a blend holds its components as they are. Give this row to one of them.'
            when additions.table_name = 'index_blends' and coalesce(own.selection, '') <> 'blend'
                then 'the index is not a blend. Give it the selection blend, and no screen.'
            when additions.table_name = 'index_caps' and own.own_selection = 'optimiser'
                then 'the optimiser keeps its own limits. Remove the row.'
            when contains(additions.rule, '|') or len(additions.rule) > 64
                then 'a rule''s name may have up to 64 characters, and no |. Rename it.'
            when additions.component_id not in (select known.index_id from definitions as known)
                then 'component_id is not an index. Name one from dim_indices.'
            when additions.weight <= 0 or additions.weight > 1
                then format('weight {} is out of range. Give a fraction: 0.7 is 70%.', additions.weight)
            when additions.cap <= 0 or additions.cap > 1
                then format('cap {} is out of range. Give a fraction: 0.05 is 5%.', additions.cap)
        end as fault
    from additions
    left join definitions as own on additions.index_id = own.index_id
)

{{ row_finding('error', 'index_definition', 'index_definitions', 'index_id', '{}', ['fault']) }}
from faults
where fault is not null

union all
{{ row_finding('error', 'index_definition', none, 'index_id, row_name', '{}', ['fault']) }}
from row_faults
where fault is not null

-- Earlier releases read no such column, so a folder may use the name for something else.
union all
{{ row_finding('warning', 'ignored_value', 'index_definitions', 'index_id',
    'family {} is ignored, and the index is of the family {}. Only the screen any takes a family.',
    ['family', 'resolved_family']) }}
from definitions
where family <> {{ base_family('resolved_family') }}

union all
{{ finding('warning', 'unused_attributes', 'issuer_attributes', 'source_file, min(issuer_id)',
    '{} ({}): {} (issuers: {}).',
    ['source_file', "array_to_string(list_sort(list(issuer_id))[:3], ', ')", 'fault', 'count(*)']) }}
from attributed
where fault is not null
group by source_file, fault

union all by name
select * exclude (index_id, rule, place, fields, effective_date, until_date) from {{ ref('own_expressions') }}
where severity is not null
