with held as (
    select bond_id, currency, min(first_date) as first_date from (
        select * from {{ closed('held_currencies') }}
        union all
        select bond_id, currency, taken_on from {{ closed('fund_days') }}
    ) as lists
    group by bond_id, currency
),

definitions as (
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
    where index_id in (
        select levels.index_id from {{ closed('levels') }} as levels
        union all
        select lists.index_id from {{ closed('index_rebalances') }} as lists
    )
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
                then
                    'it has closed days, so its underlying_id, family, conventions, currency and return_type cannot '
                    || 'change.'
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
    '{} Define the new index under another id, or set reopen_from to its first day, with reopen_lists.', ['fault']) }}
from faults
where fault is not null

union all
{{ finding('error', 'closed_index', 'settings', "'indices'",
    'The variable indices leaves out {} of the indices that have closed days in this output folder: {}. Name them
    too, or build into another folder.',
    ['count(*)', first_few('index_id')]) }}
from {{ closed('indices') }}
inner join {{ ref('index_parts') }} as parts using (index_id)
where parts.is_itself and not parts.is_wanted
having count(*) > 0

union all
{{ finding('error', 'currency_changed', 'bonds', 'bond_id',
    'bonds ({}): currency is now {}, but closed lists hold the bond in {}. To correct them, set reopen_from to {}, with
    reopen_lists.', ['bond_id', 'min(terms.currency)', 'held.currency', 'held.first_date']) }}
from held
inner join {{ ref('bond_terms') }} as terms using (bond_id)
where held.currency <> terms.currency
group by bond_id, held.currency, held.first_date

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
where setting_name = 'open_days' and setting_value <> 'all' and {{ not store() }}

union all
{{ finding('error', 'setting', 'settings', "'replace'",
    'replace cannot be used in a folder with closed days. Restate them with reopen_from, or use another folder.') }}
from {{ closed('night') }}
where has_archive and {{ boolean_setting('replace') }}

union all
{{ finding('error', 'setting', 'settings', "'reopen_lists'",
    'reopen_lists needs reopen_from, the first closed day to work out again. Give that too.') }}
where {{ boolean_setting('reopen_lists') }} and {{ date_setting('reopen_from') }} is null

union all
{{ finding('error', 'invented_data', 'settings', "'invented'",
    'This build would put invented data in place of the real publication up to {}. Check BONDINDEX_DATA: without it,
    the invented sample is read. If you mean to, set replace to true.', ['published.last_date']) }}
from ({{ last_publication() }}) as published
cross join {{ vendor_table('origin') }} as origin
cross join {{ closed('night') }} as night
where
    {{ store() is not none }} and origin.is_invented and published.is_invented is not true
    and not night.has_archive and not {{ boolean_setting('replace') }}
