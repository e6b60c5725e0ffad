{%- set least_price, most_price = price_bounds() -%}

with span as (
    select * from {{ ref('price_span') }}
),

counts as (
    select price_date, currency, sum(quoted_count) as price_count from {{ ref('price_counts') }}
    where quoted_count > 0 and price_date <= (select span.last_date from span)
    group by price_date, currency
),

history as not materialized (
    select * from {{ ref('price_history') }}
    where price_date <= (select span.last_date from span)
),

spells as (
    select * from {{ ref('default_spells') }}
),

-- The few prices that are followed by a gap, a repeat or no move.
steps as (
    select
        bond_key,
        price_date - days_since as price_date,
        previous_price as price,
        history.price_date as next_date,
        history.price as next_price,
        days_since = 0 as is_repeated,
        days_since > 0 and history.price = previous_price as is_unchanged
    from history
    where is_repeated or is_unchanged or days_since > {{ whole_setting('max_price_age_days') }}
    union all by name
    select bond_key, price_date, price from history
    where coalesce(price_date + days_to_next > (select span.last_date from span), true)
),

breaks as (
    select
        steps.*,
        bonds.bond_id,
        bonds.currency,
        bonds.repaid_date,
        bonds.repaid_date = bonds.due_date as has_matured,
        least(steps.next_date, span.last_date, bonds.end_date) - steps.price_date as gap_days
    from steps
    inner join {{ ref('bonds') }} as bonds on steps.bond_key = bonds.bond_key
    cross join span
),

-- A price that has stood for ten quotes is the ninth unchanged one in an unbroken run.
flat_runs as (
    select
        bond_id,
        price,
        price_date,
        lead(next_date, 8) over by_bond as tenth_date,
        coalesce(lag(next_date) over by_bond <> price_date or lag(price) over by_bond <> price, true) as is_start
    from breaks
    where is_unchanged
    window by_bond as (partition by bond_key order by price_date)
    qualify is_start and lead(price, 8) over by_bond = price and lead(price_date, 8) over by_bond - price_date <= 16
),

open_days as (
    select days.calendar_date from {{ ref('business_days') }} as days
    inner join span on days.calendar_date between span.first_date and span.last_date
    where days.calendar = 'sifma'
),

day_counts as (
    select
        open_days.calendar_date,
        coalesce(sum(counts.price_count), 0) as priced,
        median(priced) over (order by open_days.calendar_date rows between 20 preceding and 20 following)::integer
            as usual_count
    from open_days
    left join counts on open_days.calendar_date = counts.price_date
    group by open_days.calendar_date
),

unmoved as (
    select
        next_date as price_date,
        currency,
        count(*) filter (where is_unchanged) as unchanged_count,
        count(*) filter (where is_repeated) as repeat_count
    from breaks
    group by next_date, currency
),

-- For the whole market and for each currency, since a vendor may send a file for each.
unmoved_shares as (
    select
        price_date,
        currency,
        sum(counts.price_count - coalesce(unmoved.repeat_count, 0)) as priced,
        coalesce(sum(unmoved.unchanged_count), 0) as unchanged,
        median(unchanged / priced) over (
            partition by currency order by price_date rows between 20 preceding and 20 following
        ) as usual_share
    from counts
    left join unmoved using (price_date, currency)
    semi join open_days on price_date = open_days.calendar_date
    group by price_date, rollup(currency)
),

repeated_days as (
    select * from unmoved_shares
    where unchanged >= 0.9 * priced and usual_share < 0.5 and priced >= if(currency is null, 2, 5)
    qualify currency is null or not bool_or(currency is null) over (partition by price_date)
)

{{ finding('warning', 'stale_price', 'prices', 'bond_id, max(price_date)',
    'prices ({}): no new price for {} days after {}; the last is carried (gaps so far: {}).',
    ['bond_id', 'arg_max(gap_days, price_date)', 'max(price_date)', 'count(*)'],
    day='max(price_date) + 1 + ' ~ whole_setting('max_price_age_days'), bond='bond_id') }}
from breaks
where gap_days > {{ whole_setting('max_price_age_days') }}
group by bond_id

union all
{{ finding('warning', 'stale_price', 'prices', 'bond_id, max(price_date)',
    'prices ({}): price stays at {} for ten quotes or more from {}. Check that it is still updated.',
    ['bond_id', 'arg_max(price, price_date)', 'max(price_date)'], day='max(tenth_date)', bond='bond_id') }}
from flat_runs
group by bond_id

union all
{{ finding('warning', 'missing_prices', 'prices', 'calendar_date',
    'prices ({}): {} bonds are priced, against a usual {}; the others are carried. Is a file missing?',
    ['calendar_date', 'priced', 'usual_count'], day='calendar_date') }}
from day_counts
where priced < (1 - {{ number_setting('missing_prices_fraction') }}) * usual_count

union all
{{ finding('warning', 'repeated_day', 'prices', 'price_date, currency',
    "prices ({}): {} of {} {} are the same as the day before, against a usual {}. Was the last file sent again?",
    ['price_date', 'unchanged', 'priced', "concat_ws(' ', currency, 'prices')", percent('usual_share')],
    day='price_date', doubt=doubted(
        'price_date = (select span.last_date from span)', currency='currency', weight='case when currency is null then 1 end'
    )) }}
from repeated_days

-- A bond that fails to repay goes on trading.
union all
{{ finding('warning', 'priced_after_end', 'prices', 'bond_id',
    'prices ({}): it is priced until {}, but {} on {}, and the indices take it as repaid. {}',
    ['bond_id', 'price_date', "if(has_matured, 'matured', 'was fully redeemed')", 'repaid_date',
    "if(has_matured, 'Check maturity_date, or add a default event.', 'If only a part was, give the event a fraction.')"],
    day='price_date', bond='bond_id') }}
from breaks
anti join spells
    on
        breaks.bond_key = spells.bond_key
        and breaks.has_matured
        and breaks.repaid_date between spells.from_date and spells.until_date
where next_date is null and price > 0 and price_date - {{ dating_slack_days() }} > repaid_date

union all
{{ finding('warning', 'likely_units', 'prices', "'price'",
    'prices: the median last price is {}, which looks like {}. Prices are per 100: set `scale`.',
    ['median(price)', price_slip('median(price)')]) }}
from breaks
where next_date is null
having median(price) not between {{ least_price }} and {{ most_price }}

-- A bond that is always in the wrong unit never jumps. Only a distressed one is worth about 1.
union all
{{ finding('warning', 'unlikely_figure', 'prices', "breaks.bond_id, 'price'",
    'prices ({} {}): its last price of {} looks like {}. Prices are per 100.',
    ['breaks.bond_id', 'price_date', 'price', price_slip('price')], day='price_date', bond='breaks.bond_id',
    doubt=doubted(points='price - 100', ratio='100 / price')) }}
from breaks
inner join {{ ref('bonds') }} as bonds on breaks.bond_key = bonds.bond_key
inner join {{ ref('bond_history') }} as ratings
    on breaks.bond_key = ratings.bond_key and price_date >= ratings.from_date and price_date < ratings.until_date
where
    next_date is null
    and (
        select median(lasts.price) from breaks as lasts
        where lasts.next_date is null
    ) between {{ least_price }} and {{ most_price }}
    and (
        (price > {{ most_price }} and not coalesce({{ has_item('bonds.features', "'convertible'") }}, false))
        or (
            price between 0.5 and 1.5 and bonds.coupon_rate > 0 and price_date < bonds.default_date
            and greatest(ratings.sp_notch, ratings.moodys_notch, ratings.fitch_notch) <= 13
        )
    )
