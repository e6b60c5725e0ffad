with indices as (
    select * from {{ ref('indices') }}
),

used_currencies as (
    select currency from {{ ref('bonds') }}
    union distinct
    select currency from indices
),

-- Days on which the market was open and bonds were priced, but a rate was not new. Holidays explain up to two.
missed_rates as (
    select
        rates.currency,
        spots.rate_date,
        max(rates.valuation_date) as last_date,
        count(*) as day_count
    from {{ ref('daily_fx_rates') }} as rates
    asof inner join {{ ref('stg_fx_rates') }} as spots
        on rates.currency = spots.currency and rates.valuation_date >= spots.rate_date
    semi join {{ ref('price_counts') }} as counts on rates.valuation_date = counts.price_date
    semi join {{ ref('business_days') }} as days
        on rates.valuation_date = days.calendar_date and days.calendar = 'sifma'
    where
        rates.valuation_date > spots.rate_date
        and rates.currency <> 'USD'
        and rates.currency in (select used.currency from used_currencies as used)
    group by rates.currency, spots.rate_date
    -- A longer gap has its own warning.
    having
        day_count >= if(last_date = (select span.last_date from {{ ref('build_span') }} as span), 2, 3)
        and max(rates.age_days) <= {{ whole_setting('max_price_age_days') }}
),

-- Only a hedged index reads a forward rate.
old_rates as (
    select
        rates.*,
        rates.valuation_date - rates.age_days::integer as oldest_date,
        if(
            (select bool_or(indices.return_type = 'hedged' and indices.missing_tables is null) from indices),
            rates.age_days, rates.valuation_date - spots.rate_date
        ) as used_age_days
    from {{ ref('daily_fx_rates') }} as rates
    asof inner join {{ ref('stg_fx_rates') }} as spots
        on rates.currency = spots.currency and rates.valuation_date >= spots.rate_date
    where
        rates.age_days > {{ whole_setting('max_price_age_days') }}
        and rates.currency in (select used.currency from used_currencies as used)
)

{{ finding('warning', 'stale_fx_rate', 'fx_rates', 'currency, oldest_date',
    'fx_rates ({}): a spot or forward rate is carried for up to {} days, last on {}.',
    ['currency', 'max(age_days)', 'max(valuation_date)'], day='max(valuation_date)',
    doubt=doubted('max(used_age_days) > ' ~ [10, whole_setting('max_price_age_days')] | max, currency='currency',
        since='min(valuation_date)')) }}
from old_rates
group by currency, oldest_date

union all
{{ finding('warning', 'stale_fx_rate', 'fx_rates', 'currency, max(rate_date)',
    "fx_rates ({}): the rate of {} is carried for {} business days, to {}, so they have no currency return. Are the
    rates weekly, as the Federal Reserve's H.10 is? A daily job needs a daily source.",
    ['currency', 'max(rate_date)', 'arg_max(day_count, rate_date)', 'max(last_date)'], day='max(last_date)') }}
from missed_rates
group by currency
