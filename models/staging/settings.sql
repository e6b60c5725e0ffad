with publications as (
    select * from {{ source('bondindex_previous', 'fct_publications') }}
),

-- A build that adds days to a publication of real levels is a nightly job, and no longer someone setting up.
folder as (
    select
        night.has_archive,
        {{ store() is not none }} and not night.has_archive and exists (
            select 1 from {{ ref('business_days') }} as days
            inner join {{ ref('price_span') }} as span on days.calendar_date <= span.last_date
            inner join ({{ last_publication() }}) as published on days.calendar_date > published.last_date
            cross join {{ vendor_table('origin') }} as origin
            where
                days.calendar = 'sifma' and span.first_date <= published.last_date
                and published.is_invented is not true and not origin.is_invented
        ) and exists (select 1 from {{ source('bondindex_previous', 'fct_index_levels') }}) as adds_days
    from {{ closed('night') }} as night
),

-- Format 2's first release recorded only what each build named, and a blank `indices` there meant all.
named as (
    select
        arg_max(settings ->> 'open_days', publication_number) as open_days,
        arg_max(settings ->> 'stop_on_warnings', publication_number) filter (where format_version > 1)
            as stop_on_warnings,
        arg_max_null(settings ->> 'indices', publication_number) as indices,
        arg_max_null(settings ->> 'needs_approval', publication_number) as needs_approval
    from publications
),

kept as (
    select
        given.*,
        folder.has_archive or folder.adds_days and coalesce(named.open_days <> 'all', true) as keeps,
        case given.setting_name
            when 'open_days' then coalesce(named.open_days, case when folder.adds_days then '2' end)
            when 'stop_on_warnings' then named.stop_on_warnings
            when 'indices' then case when keeps then named.indices end
            when 'needs_approval' then case when keeps then if(waiting.is_waiting, 'true', named.needs_approval) end
        end as kept_value
    from {{ ref('given_settings') }} as given
    cross join folder
    cross join named
    cross join {{ ref('previous_publication') }} as waiting
)

select
    setting_name,
    coalesce(given_value, kept_value) as setting_value,
    kind,
    most,
    default_value,
    given_value is null and kept_value is not null as is_kept,
    setting_value is null or coalesce(lower(setting_value) = lower(default_value), false) as is_default
from kept
