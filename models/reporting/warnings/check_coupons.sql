{%- set settlement_days = 3 -%}
{#- Vendors round to the cent, both accrued and the figures that it is worked out from. -#}
{%- set tolerance = 0.01 -%}

with bonds as (
    select * from {{ ref('bonds') }}
),

dirty as (
    {{ dirty_prices() }}
),

underwater as (
    select bonds.bond_id, edges.price_date
    from {{ ref('price_edges') }} as edges
    inner join dirty on edges.bond_key = dirty.bond_key and edges.price_date = dirty.price_date
    inner join bonds on edges.bond_key = bonds.bond_key
    anti join {{ ref('default_spells') }} as spells
        on
            edges.bond_key = spells.bond_key
            and edges.price_date >= spells.from_date
            and edges.price_date < spells.until_date
    where edges.price = 0
),

-- A floater's rate is fixed a few days before its period, which is no fault.
waiting as (
    select
        rates.*,
        periods.period_start,
        periods.payment_date
    from {{ ref('stg_coupon_rates') }} as rates
    inner join bonds on rates.bond_id = bonds.bond_id
    asof inner join {{ ref('periods_in_force') }} as periods
        on bonds.bond_key = periods.bond_key and rates.effective_date >= periods.from_date
    inner join {{ ref('bond_terms') }} as terms on periods.terms_key = terms.terms_key
    where
        rates.effective_date > coalesce(periods.rate_date, periods.period_start)
        and rates.effective_date
        < periods.payment_date - if({{ is_floater('terms.coupon_type') }}, {{ dating_slack_days() }}, 0)
        and rates.coupon_rate <> periods.coupon_rate
        and terms.coupon_frequency > 0
        and terms.coupon_type <> 'zero'
        and periods.period_start <= (select span.last_date from {{ ref('build_span') }} as span)
),

-- Wrong terms are wrong for weeks, so each bond's last figure of each month is enough.
-- A negative one is ex-dividend, which the indices ignore.
quoted as (
    select
        prices.bond_id,
        max(prices.price_date) as price_date,
        arg_max(prices.accrued, prices.price_date) as accrued
    from {{ ref('stg_prices') }} as prices
    inner join {{ ref('build_span') }} as span on prices.price_date between span.first_date and span.last_date
    where prices.accrued >= 0 and prices.price > 0
    group by prices.bond_id, last_day(prices.price_date)
),

settlements as (
    select
        calendar_date,
        lead(calendar_date, {{ settlement_days }}) over (order by calendar_date) as latest_date
    from {{ ref('business_days') }}
    where calendar = 'sifma'
),

windows as (
    select
        quoted.*,
        bonds.bond_key,
        -- On a closed day, the count of business days starts from the last open one, and may run a day longer.
        settlements.latest_date + (quoted.price_date > settlements.calendar_date)::integer as latest_date
    from quoted
    inner join bonds on quoted.bond_id = bonds.bond_id
    asof inner join settlements on quoted.price_date >= settlements.calendar_date
    where quoted.price_date < bonds.repaid_date
),

-- A window that holds a coupon date has two stretches, and either will do.
compared as (
    select
        windows.bond_id,
        windows.price_date,
        windows.accrued,
        {{ accrued_interest('timeline', 'greatest(windows.price_date, timeline.from_date)') }} as least_accrued,
        {{ accrued_interest('timeline', 'least(windows.latest_date, timeline.until_date - 1)') }} as most_accrued,
        greatest(least_accrued - windows.accrued, windows.accrued - most_accrued) as miss
    from windows
    inner join {{ ref('bond_timeline') }} as timeline
        on
            windows.bond_key = timeline.bond_key
            and windows.latest_date >= timeline.from_date
            and windows.price_date < timeline.until_date
    qualify row_number() over (partition by windows.bond_key, windows.price_date order by miss, timeline.from_date) = 1
),

-- A key names the run of months, so that a fault which comes back is a new warning.
misses as (
    select
        *,
        count_if(miss <= {{ tolerance }}) over (partition by bond_id order by price_date) as run_number
    from compared
    qualify miss > {{ tolerance }}
)

{{ finding('warning', 'rate_inside_period', 'coupon_rates', 'bond_id, max(effective_date)',
    '{} ({} {}): coupon_rate {} is dated inside the period from {}, so it waits until {} (such rows: {}). If it
    applies to that period, date it at the start.',
    ['min(source_file)', 'bond_id', 'max(effective_date)', 'arg_max(coupon_rate, effective_date)',
    'max(period_start)', 'max(payment_date)', 'count(*)'], day='max(effective_date)', bond='bond_id') }}
from waiting
group by bond_id

union all
{{ finding('warning', 'accrued_differs', 'prices', 'bond_id, min(price_date)',
    'prices ({} {}): the dirty price is no more than the accrued interest, so the clean price is taken as 0 ({} days).
    If the bond trades flat, add a default event.', ['bond_id', 'min(price_date)', 'count(*)'],
    day='max(price_date)', bond='bond_id') }}
from underwater
group by bond_id

union all
{{ finding('warning', 'accrued_differs', 'prices', "bond_id, strftime(min(price_date), '%Y-%m')",
    "prices ({} {}): the vendor's accrued is {}, but the terms give {} to {} within three days' settlement. Check
    first_coupon_date, coupon_frequency, day_count and the rate.",
    ['bond_id', 'max(price_date)', 'round(arg_max(accrued, price_date), 4)',
    'round(arg_max(least_accrued, price_date), 4)', 'round(arg_max(most_accrued, price_date), 4)'],
    day='max(price_date)', bond='bond_id') }}
from misses
group by bond_id, run_number
qualify run_number = max(run_number) over (partition by bond_id)
