with checks as (
    select string_agg(check_name, ', ' order by check_name) as known_checks from {{ ref('warnings') }}
),

settings as (
    select
        settings.*,
        checks.known_checks,
        string_split('all, material, none, false, ' || known_checks, ', ') as check_choices
    from {{ ref('settings') }} as settings
    cross join checks
),

days as (
    select price_date, sum(price_count) as priced, min(source_file) as source_file from {{ ref('price_counts') }}
    group by price_date
),

span as (
    select
        prices.first_date as first_price,
        prices.* exclude (first_date),
        greatest(prices.first_date, {{ date_setting('start_date') }}, date '1994-01-01') as first_date,
        {{ date_setting('end_date') }} as end_date,
        {{ date_setting('for_date') }} as for_date,
        days.priced as priced_for_date,
        -- Whether another day needs prices depends on which indices have levels, so history_gate judges it.
        for_date in (
            select open_days.calendar_date from {{ ref('business_days') }} as open_days
            where open_days.calendar = 'sifma'
        ) as is_due,
        -- A file that could not be read has its own error.
        not exists (
            select 1 from {{ ref('vendor_files') }} as findings
            where findings.severity = 'error'
        ) as is_read
    from {{ ref('price_span') }} as prices
    left join days on days.price_date = {{ date_setting('for_date') }}
),

known_names as (
    select setting_name from settings
    union all
    select unnest(['vendor_schema', 'vendor_models'])
)

{{ finding('error', 'setting', 'settings', 'setting_name', 'The variable {} is {}. Give {}.', [
    'setting_name', 'setting_value',
    "case kind when 'date' then 'a date such as 2024-01-31' when 'boolean' then 'true or false'"
    ~ " when 'names' then 'ids of indices, joined by commas'"
    ~ " when 'checks' then 'all, none, or some of: material, ' || known_checks"
    ~ " when 'count of days' then format('all, or a count of days from 0 to {:g}', most)"
    ~ " else format('a {} from 0 to {:g}', kind, most) end"
]) }}
from settings
where (case kind
    when 'date' then setting_value is null or try_strptime(setting_value, '%Y-%m-%d') >= date '1800-01-01'
    when 'boolean' then setting_value is null or try_cast(setting_value as boolean) is not null
    when 'checks' then setting_value is null or list_has_all(check_choices, {{ setting_items('setting_value') }})
    when 'names' then setting_value is null or len({{ setting_items('setting_value') }}) > 0
    when 'count of days'
        then
            coalesce(setting_value = 'all', true)
            or regexp_full_match(setting_value, '\d+') and try_cast(setting_value as double) <= most
    when 'whole number' then regexp_full_match(setting_value, '\d+') and try_cast(setting_value as double) <= most
    else try_cast(setting_value as double) between 0 and most
end) is not true

-- A project that installs this one has variables of its own, so there only the nearest are taken for slips.
union all
{{ finding('error', 'setting', 'settings', 'given_name',
    'The variable {} is not one of ours, and would do nothing. Did you mean {}?',
    ['given_name', 'first(setting_name order by damerau_levenshtein(given_name, setting_name), setting_name)']) }}
from (select unnest([{{ given_variables() | join(', ') }}]::varchar[]) as given_name) as given
cross join known_names
where
    given_name not in (select ours.setting_name from known_names as ours)
    and (
        damerau_levenshtein({{ folded('given_name') }}, {{ folded('setting_name') }})
        <= {{ 'if(len(setting_name) > 7, 2, 1)' if store() else 1 }}
        or {{ store() is not none }} and len(given_name) > 5 and contains(setting_name, lower(given_name))
    )
group by given_name

union all
{{ finding('error', 'setting', 'settings', "'indices', named.index_id",
    'The variable indices names {}, which is not an index. The nearest is {}.', ['named.index_id',
    'first(known.index_id order by damerau_levenshtein(named.index_id, known.index_id), known.index_id)']) }}
from {{ named_indices() }} as named
cross join {{ ref('index_parts') }} as known
group by named.index_id
having not bool_or(named.index_id = known.index_id)

union all
{{ finding('error', 'no_prices', 'prices', "'price_date'",
    'No day is left to calculate: prices of known bonds run from {} to {}, and calendars start in 1994.
    Supply prices, or change start_date and end_date.', ['first_price', 'last_full_date']) }}
from span
where is_read and (first_date > last_date or (first_price is null and is_due is not true))

union all
{{ finding('error', 'no_prices', 'prices', 'for_date',
    'The prices for {} (for_date) have not come: the last full day before it is {}. Add the file and build again.
    If the market was closed, declare that in overrides.', ['for_date', 'last_full_date']) }}
from span
where is_read and is_due and priced_for_date is null

union all
{{ finding('error', 'no_prices', 'prices', 'for_date',
    'The prices for {} (for_date) have not come: it has only {}, against a usual {}. Add the file and build again.
    If there are no more, set end_date to that day too.', ['for_date', 'priced_for_date', 'usual_count']) }}
from span
where is_read and is_due and priced_for_date > 0 and last_full_date < for_date and end_date is distinct from for_date

union all
{{ finding('error', 'setting', 'settings', "'for_date'",
    'end_date {} is before for_date {}. Leave one of them out.', ['end_date', 'for_date']) }}
from span
where end_date < for_date

union all
{{ finding('warning', 'waiting_prices', 'prices', 'price_date',
    '{} ({}): the prices of this day ({}) wait, and levels end on {}. {}',
    ['source_file', 'price_date', 'priced', 'last_date', "if(for_date is null, format("
    ~ "'A day usually has {}. Correct the date or add the rest; to build this day as it is, set end_date to it.', "
    ~ "usual_count), 'The day is after for_date.')"], day='price_date') }}
from days
inner join span on days.price_date > span.last_date and days.price_date <= coalesce(span.end_date, days.price_date)

union all
{{ finding('warning', 'setting', 'settings', "'end_date'",
    'end_date is after the last price, so levels end on {}.', ['last_date']) }}
from span
where last_date < end_date and for_date is null

union all
{{ row_finding('error', 'unknown_check', 'accepted_warnings', 'check_name, row_key',
    'check_name is not a kind of warning. Give one of: {}.', ['known_checks']) }}
from {{ ref('stg_accepted_warnings') }}
anti join {{ ref('warnings') }} using (check_name)
cross join checks
