with previous as (
    {{ last_publication() }}
),

-- The last business days stay open. No build moves the last closed day back.
closing as (
    select if(setting_value = '0', span.last_date, days.calendar_date) as closed_date
    from {{ ref('business_days') }} as days
    inner join {{ ref('build_span') }} as span on days.calendar_date <= span.last_date
    inner join {{ ref('settings') }} as settings on settings.setting_name = 'open_days'
    where days.calendar = 'sifma'
    qualify row_number() over (order by days.calendar_date desc) = try_cast(settings.setting_value as integer) + 1
),

-- A calendar counts if an index on it has levels or, before any has, could have.
calendars as (
    select families.calendar from {{ ref('indices') }} as indices
    inner join {{ ref('families') }} as families on {{ base_family('indices.family') }} = families.family
    where indices.missing_tables is null and indices.end_date is null
    qualify rank() over (
        order by indices.index_id in (select started.index_id from {{ ref('index_rebalances') }} as started) desc
    ) = 1
),

for_day as (
    select calendar from {{ ref('business_days') }}
    where calendar_date = {{ date_setting('for_date') }}
    union all
    select calendar from {{ ref('valuation_days') }}
    where valuation_date = {{ date_setting('for_date') }}
),

built as (
    select
        code.code_version,
        code.code_fingerprint,
        if({{ is_closing() }}, code.closed_format, code.format_version) as format_version,
        if(night.window_date is null, span.first_date, (select previous.first_date from previous)) as first_date,
        nullif(night.closed_date, {{ start_of_time() }}) as open_after,
        case
            when {{ is_closing() }} then least(span.last_date, greatest(
                (select closing.closed_date from closing), (select previous.closed_date from previous)
            ))
        end as closed_date,
        span.last_date,
        (
            select to_json(map_from_entries(list((setting_name, setting_value) order by setting_name)))::varchar
            from {{ ref('settings') }}
        ) as settings,
        (select origin.is_invented from {{ vendor_table('origin') }} as origin) as is_invented
    from {{ ref('previous_publication') }} as code
    cross join {{ ref('build_span') }} as span
    cross join {{ closed('night') }} as night  -- noqa: AL04
),

differences as (
    select table_name as name from {{ ref('input_fingerprints') }}
    where is_changed
    union all
    -- A setting that the last release did not have was at its default.
    select distinct 'settings' from {{ ref('settings') }} as settings
    cross join previous
    where
        settings.setting_name not in ('for_date', 'needs_approval', 'replace')
        and if(
            json_exists(previous.settings, '$.' || settings.setting_name),
            settings.setting_value is distinct from (previous.settings ->> settings.setting_name),
            not settings.is_default
        )
    union distinct
    -- A folder with closed days keeps needs_approval, so a change to it must be recorded.
    select 'settings' from previous
    where
        format_version > 1
        and (try_cast(settings ->> 'needs_approval' as boolean) is true)
        <> (try_cast({{ setting_in_force('needs_approval') }} as boolean) is true)
    union distinct
    -- for_date is new every night, and is a cause only if it takes days back.
    select 'settings' from previous
    where last_date > {{ date_setting('for_date') }}
    union all
    select 'invented' from built inner join previous on built.is_invented <> previous.is_invented
    union all
    select 'code' from built inner join previous on built.code_fingerprint <> previous.code_fingerprint
),

-- A rerun that changes nothing is the same publication again.
novelty as (
    select
        exists (select 1 from differences)
        or exists (select 1 from built anti join previous on built.last_date = previous.last_date)
        or exists (select 1 from {{ ref('changed_levels') }})
        or exists (select 1 from {{ ref('changed_constituents') }}) as is_new
)

select
    built.*,
    novelty.is_new,
    {{ date_setting('for_date') }} is not null
    and not exists (select 1 from for_day semi join calendars using (calendar)) as is_market_closed,
    coalesce((select previous.publication_number from previous), 0) + novelty.is_new::integer as publication_number,
    coalesce((
        select list(differences.name order by differences.name) from differences
        where exists (select 1 from previous)
    ), []) as changed_inputs
from built
cross join novelty
