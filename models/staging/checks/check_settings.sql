with checks as (
    select string_agg(check_name, ', ' order by check_name) as known_checks from {{ ref('warnings') }}
),

settings as (
    select
        settings.*,
        checks.known_checks,
        string_split('all, false, ' || known_checks, ', ') as check_choices
    from {{ ref('settings') }} as settings
    cross join checks
),

span as (
    select
        min(price_date) as first_price,
        max(price_date) as last_price,
        greatest(first_price, {{ date_setting('start_date') }}, date '1994-01-01') as first_date,
        least(last_price, {{ date_setting('end_date') }}) as last_date
    from {{ ref('price_counts') }}
)

{{ finding('error', 'setting', 'settings', 'setting_name', 'The variable {} is {}. Give {}.', [
    'setting_name', 'setting_value',
    "case kind when 'date' then 'a date such as 2024-01-31' when 'boolean' then 'true or false'"
    ~ " when 'checks' then 'all, or some of: ' || known_checks"
    ~ " else format('a {} from 0 to {:g}', kind, most) end"
]) }}
from settings
where (case kind
    when 'date' then setting_value is null or try_strptime(setting_value, '%Y-%m-%d') >= date '1800-01-01'
    when 'boolean' then try_cast(setting_value as boolean) is not null
    when 'checks' then setting_value is null or list_has_all(check_choices, {{ list_setting('stop_on_warnings') }})
    when 'whole number' then regexp_full_match(setting_value, '\d+') and try_cast(setting_value as double) <= most
    else try_cast(setting_value as double) between 0 and most
end) is not true

union all
{{ finding('error', 'no_prices', 'prices', "'price_date'",
    'No day is left to calculate: prices of known bonds run from {} to {}, and calendars start in 1994.
    Supply prices, or change start_date and end_date.', ['first_price', 'last_price']) }}
from span
where
    (first_price is null or first_date > last_date)
    -- A file that could not be read has its own error.
    and not exists (
        select 1 from {{ ref('vendor_files') }} as findings
        where findings.severity = 'error'
    )

union all
{{ finding('warning', 'setting', 'settings', "'end_date'",
    'end_date is after the last price, so levels end on {}.', ['last_price']) }}
from span
where last_price < {{ date_setting('end_date') }}
