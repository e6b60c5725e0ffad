with definitions as (
    select
        own.index_id,
        coalesce(own.source_file, 'holdings') as source_file,
        coalesce(own.underlying_id, own.index_id) as portfolio_id,
        parts.family,
        coalesce(own.currency, 'USD') as currency,
        coalesce(own.return_type, 'total') as return_type
    from {{ ref('stg_index_definitions') }} as own
    inner join {{ ref('index_parts') }} as parts on own.index_id = parts.index_id and parts.is_itself
    where parts.family is not null and parts.is_wanted
),

earlier as (
    select * from {{ closed('indices') }}
    semi join {{ closed('levels') }} using (index_id)
),

ended as (
    select * from {{ closed('ended_indices') }}
),

faults as (
    select
        definitions.index_id,
        definitions.source_file,
        case
            when
                earlier.index_id is not null
                and (definitions.portfolio_id, definitions.family, definitions.currency, definitions.return_type)
                <> (earlier.portfolio_id, earlier.family, earlier.currency, earlier.return_type)
                then 'it has closed days, so its underlying_id, family, currency and return_type cannot change.'
            when earlier.end_date < {{ closed_date() }} and ended.index_id is null
                then format('it ended on {}, and later days are closed without it.', earlier.end_date)
            when
                earlier.index_id is null and definitions.return_type = 'net'
                and definitions.portfolio_id in (
                    select taxed.portfolio_id from earlier as taxed
                    group by taxed.portfolio_id
                    having not bool_or(coalesce(taxed.is_taxed, taxed.return_type = 'net'))
                )
                then 'the closed holdings of its underlying_id have no tax rates, so it needs a screen of its own.'
        end as fault
    from definitions
    left join earlier on definitions.index_id = earlier.index_id
    left join ended on definitions.index_id = ended.index_id
)

{{ row_finding('error', 'closed_index', 'index_definitions', 'index_id',
    '{} Define the new index under another id, or set reopen_from to its first day.', ['fault']) }}
from faults
where fault is not null

union all
{{ finding('error', 'closed_index', 'settings', "'indices'",
    'The variable indices leaves out {} of the indices that have closed days in this output folder: {}{}. Name them
    too, or build into another folder.',
    ['count(*)', "array_to_string(list(index_id order by index_id)[:10], ', ')", "if(count(*) > 10, ' and others', '')"]) }}
from {{ closed('indices') }}
inner join {{ ref('index_parts') }} as parts using (index_id)
where parts.is_itself and not parts.is_wanted
having count(*) > 0

union all
{{ finding('warning', 'ended_index', 'index_definitions', 'index_id',
    '{} is no longer defined, so it ends on {} and keeps its history. If that is a slip, define it again at once.',
    ['index_id', 'ended.end_date']) }}
from ended
where
    index_id not in (
        select earlier.index_id from earlier
        where earlier.end_date < {{ closed_date() }}
    )

union all
{{ finding('error', 'setting', 'settings', 'setting_name',
    '{} is {}, but days up to {} are closed. Give a later day, or set reopen_from.',
    ['setting_name', 'setting_value', closed_date()]) }}
from {{ ref('settings') }}
where setting_name in ('end_date', 'for_date') and try_cast(setting_value as date) < {{ closed_date() }}

union all
{{ finding('error', 'setting', 'settings', 'setting_name',
    'open_days needs the published file, which a project that installs this one does not write. Leave it out.') }}
from {{ ref('settings') }}
where setting_name = 'open_days' and setting_value is not null and {{ not store() }}
