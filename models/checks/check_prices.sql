-- A price that no index can use does not stop a build.
with prices as not materialized (
    select prices.* from {{ ref('stg_prices') }} as prices
    semi join {{ ref('stg_bonds') }} as bonds
        on prices.bond_id = bonds.bond_id and prices.price_date <= coalesce(bonds.maturity_date, {{ end_of_time() }})
),

counts as (
    select * from {{ ref('price_counts') }}
),

latest as (
    select min(price_date) as first_date, max(price_date) as price_date from counts
),

breaks as (
    select
        bonds.bond_id,
        breaks.*,
        coalesce(breaks.next_date, least(latest.price_date, bonds.maturity_date, bonds.funge_date, calls.event_date))
        - breaks.price_date as gap_days
    from {{ ref('price_breaks') }} as breaks
    inner join {{ ref('stg_bonds') }} as bonds on breaks.bond_key = bonds.bond_key
    cross join latest
    left join {{ ref('stg_events') }} as calls
        on bonds.bond_id = calls.bond_id and calls.fraction = 1 and calls.event_type <> 'default'
),

-- A price that has stood for ten quotes is the ninth unchanged one in an unbroken run.
flat_runs as (
    select bond_id, price, price_date from breaks
    where is_unchanged
    window by_bond as (partition by bond_key order by price_date)
    qualify lead(price, 8) over by_bond = price and lead(price_date, 8) over by_bond - price_date <= 16
),

open_days as (
    select
        days.calendar_date,
        coalesce(counts.price_count, 0) as price_count,
        median(coalesce(counts.price_count, 0)) over (
            order by days.calendar_date rows between 20 preceding and 20 following
        )::integer as usual_count
    from {{ ref('business_days') }} as days
    left join counts on days.calendar_date = counts.price_date
    cross join latest
    where days.calendar = 'sifma' and days.calendar_date between latest.first_date and latest.price_date
)

{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'price {} is out of range. Give a clean price per 100, from 0 to 100000, or leave it blank.', ['price']) }}
from prices
where price < 0 or price > 1e5

union all
{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'ask_price {} is out of range. Give a positive price per 100, or leave it blank.', ['ask_price']) }}
from prices
where ask_price < 0 or ask_price > 1e5

union all
{{ row_finding('error', 'date_span', 'prices', 'bond_id, price_date',
    'price_date is outside the limits of 1950 to 2199. Correct it.') }}
from {{ ref('stg_prices') }}
where price_date < date '1950-01-01' or price_date > date '2199-12-31'

union all
{{ finding('error', 'date_span', 'prices', "'price_date'",
    'prices run from {} to {}, over the limit of 100 years. Correct the dates, or remove the rows.',
    ['min(price_date)', 'max(price_date)']) }}
from counts
having max(price_date) - min(price_date) > 36525

union all
{{ finding('warning', 'price_jump', 'prices', 'bond_id, next_date',
    'prices ({} {}): price jumps from {} to {}. Check it.', ['bond_id', 'next_date', 'price', 'next_price']) }}
from breaks
where is_before_jump

union all
{{ finding('warning', 'stale_price', 'prices', 'bond_id',
    'prices ({}): no new price for {} days after {}; the last is carried.',
    ['bond_id', 'max(gap_days)', 'arg_max(price_date, (gap_days, price_date))']) }}
from breaks
where gap_days > {{ var('max_price_age_days') | int }}
group by bond_id

union all
{{ finding('warning', 'stale_price', 'prices', 'bond_id',
    'prices ({}): price stays at {} for ten quotes or more from {}. Check that it is still updated.',
    ['bond_id', 'arg_min(price, price_date)', 'min(price_date)']) }}
from flat_runs
group by bond_id

union all
{{ finding('warning', 'missing_prices', 'prices', 'calendar_date',
    'prices ({}): {} bonds are priced, against a usual {}; the others are carried. Is a file missing?',
    ['calendar_date', 'price_count', 'usual_count']) }}
from open_days
where price_count < (1 - {{ number_setting('missing_prices_fraction') }}) * usual_count

union all
{{ finding('warning', 'likely_units', 'prices', "'price'",
    'prices: the median last price is {}, which looks like a fraction. Prices are per 100: set `scale: 100`.',
    ['median(price)']) }}
from breaks
where next_date is null
having median(price) < 2
