-- Figures that cannot be right are errors, unless the user vouches for them or they are already closed.
{%- set least_price, most_price = price_bounds() %}

with bonds as (
    select * from {{ ref('bond_terms') }}
    where is_latest
),

rates as (
    select
        *,
        lag(rate_date) over by_currency as previous_date,
        lag(usd_per_unit) over by_currency as previous_rate,
        lag(usd_per_unit, 2) over by_currency as rate_before
    from {{ ref('stg_fx_rates') }}
    where
        usd_per_unit > 0
        and currency in (
            select bonds.currency from bonds
            union distinct
            select indices.currency from {{ ref('stg_index_definitions') }} as indices
        )
    window by_currency as (partition by currency order by rate_date)
),

-- The day after a slip, the right rate looks like another.
rate_slips as (
    select
        *,
        {{ fx_slip('usd_per_unit', 'previous_rate') }} as slip,
        {{ fx_slip('forward_1m', 'usd_per_unit') }} as forward_slip,
        coalesce(
            lag(slip) over by_currency is not null and lag(slip, 2) over by_currency is null
            and abs(usd_per_unit / rate_before - 1) <= 0.15, false
        ) as is_back
    from rates
    window by_currency as (partition by currency order by rate_date)
),

-- A median is safe from one day's slip.
usual_rates as (
    select currency, median(usd_per_unit) as usd_per_unit from rates
    where currency <> 'USD'
    group by currency
    union all
    select 'USD' as currency, 1 as usd_per_unit
),

amounts as (
    select
        amounts.*,
        bonds.currency,
        amounts.amount_outstanding * usual_rates.usd_per_unit as dollars,
        lag(amounts.amount_outstanding) over by_bond as previous_amount,
        lag(amounts.effective_date) over by_bond as previous_date
    from {{ ref('stg_amounts') }} as amounts
    inner join bonds on amounts.bond_id = bonds.bond_id
    left join usual_rates on bonds.currency = usual_rates.currency
    where amounts.amount_outstanding > 0
    window by_bond as (partition by amounts.bond_id order by amounts.effective_date)
),

-- Prices are looked up only for the few redemptions that are far from par. The committee may write a bond off.
far_from_par as (
    select 'events' as table_name, bond_id, event_date, price, fraction, source_file from {{ ref('stg_events') }}
    where {{ is_redemption('event_type') }} and price not between 70 and 150
    union all
    select 'overrides' as table_name, bond_id, effective_date, price, 1, source_file from {{ ref('stg_overrides') }}
    where action = 'remove' and price > {{ most_price }}
),

redemptions as (
    select
        far.*,
        arg_max(prices.price, prices.price_date) as last_price,
        last_price between 20 and 200 and far.price not between {{ least_price }} and {{ most_price }} as is_impossible
    from {{ vendor_prices() }} as prices
    inner join far_from_par as far on prices.bond_id = far.bond_id and prices.price_date < far.event_date
    group by far.table_name, far.bond_id, far.event_date, far.price, far.fraction, far.source_file
),

-- Likewise, a median is taken only on days whose counts allow it to be out of bounds.
suspect_days as (
    select price_date from {{ ref('price_counts') }}
    group by price_date
    having sum(quoted_count) >= 5 and 2 * greatest(sum(low_count), sum(high_count)) >= sum(quoted_count)
),

price_days as (
    select
        prices.price_date,
        median(prices.price) as median_price,
        mode(prices.source_file order by prices.source_file) as source_file
    from {{ vendor_prices() }} as prices
    semi join suspect_days on prices.price_date = suspect_days.price_date
    semi join bonds on prices.bond_id = bonds.bond_id
    group by prices.price_date
),

slips as (
    {{ row_finding('warning', 'impossible_fx_rate', 'fx_rates', 'currency, rate_date',
        'usd_per_unit {} follows {} on {}, so one of them looks {}. Give dollars for one unit.',
        ['usd_per_unit', 'previous_rate', 'previous_date', 'slip'], day='rate_date') }}
    from rate_slips
    where slip is not null and not is_back

    union all
    {{ row_finding('warning', 'impossible_fx_rate', 'fx_rates', 'currency, rate_date',
        'forward_1m {} is beside a usd_per_unit of {}, so it looks {}. Give an outright rate, in dollars for one unit.',
        ['forward_1m', 'usd_per_unit', 'forward_slip'], day='rate_date') }}
    from rate_slips
    where forward_slip is not null and (slip is null or is_back)

    union all
    {{ row_finding('warning', 'impossible_amount', 'amounts', 'bond_id, effective_date',
        'amount_outstanding {} is {}. Give units of the currency.', ['amount_outstanding',
        "if(amount_outstanding >= 500 * previous_amount,"
        ~ " format('{:.0f} times the {} of {}, so one of them has zeros too many or too few',"
        ~ " amount_outstanding / previous_amount, previous_amount, previous_date),"
        ~ " format('{:.0f} billion dollars, which looks like zeros too many{}', dollars / 1e9,"
        ~ " if(currency = 'USD', '', ', or the rates for ' || currency || ' upside down')))"], day='effective_date') }}
    from amounts
    where
        amount_outstanding >= 500 * previous_amount
        or (dollars > 5e11 and amount_outstanding is distinct from previous_amount)

    {% for table in ['events', 'overrides'] %}
        union all
        {{ row_finding('warning', 'impossible_redemption', table, 'bond_id, event_date',
            'price {} repays a bond last priced at {}, so it looks like {}. Give a price per 100.',
            ['price', 'last_price', "if(price = 0, 'a blank written as 0', " ~ price_slip('price') ~ ')'],
            day='event_date') }}
        from redemptions
        where is_impossible and redemptions.table_name = '{{ table }}'
    {% endfor %}

    union all
    {{ row_finding('warning', 'impossible_prices', 'prices', 'price_date',
        "the day's median price is {}, which looks like {}. Prices are per 100: correct them, or set `scale`.",
        ['median_price', price_slip('median_price')], day='price_date') }}
    from price_days
    where median_price not between {{ least_price }} and {{ most_price }}
),

-- A row that comes tonight with a closed date may still move the first open day, so only an archived one is closed.
judged as (
    select
        *,
        (starts_with(message, 'archived ') and finding_date <= {{ closed_date() }}) or exists (
            select 1 from {{ ref('stg_accepted_warnings') }} as accepted
            where {{ accepts('accepted', 'slips') }}
        ) as is_let_through
    from slips
)

select
    * exclude (is_let_through) replace (
        if(is_let_through, severity, 'error') as severity,
        message || if(is_let_through, '', format(
            ' If it is right, add {},"{}",{},REASON to accepted_warnings.csv, under the header'
            || ' check_name,row_key,warning_date,reason.', check_name, replace(row_key, '"', '""'), finding_date
        )) as message
    )
from judged

union all
{{ row_finding('warning', 'unlikely_figure', 'events', "bond_id, event_date, 'price'",
    'price {} repays a bond last priced at {}. Check it for a slipped digit, or a premium given without par.',
    ['price', 'last_price'], day='event_date', doubt=doubted(points='(price - last_price) * fraction')) }}
from redemptions
where
    redemptions.table_name = 'events' and not is_impossible
    and price not between 0.6 * last_price and 1.5 * last_price

-- The franc rose by a fifth on 15 January 2015. Other currencies than the main ones have halved.
union all
{{ row_finding('warning', 'unlikely_figure', 'fx_rates', "currency, rate_date, 'usd_per_unit'",
    "usd_per_unit {} follows {} on {}. Check whether one is upside down, has a slipped digit or is another currency's.",
    ['usd_per_unit', 'previous_rate', 'previous_date'], day='rate_date',
    doubt=doubted('not is_back', ratio='usd_per_unit / previous_rate', currency='currency')) }}
from rate_slips
where
    slip is null
    and (
        {{ times_apart('usd_per_unit', 'previous_rate') }} > if(
            rate_date - previous_date <= 7
            and currency in (select main.currency from {{ ref('usual_fx_rates') }} as main), 1.25, 3
        )
        or (
            rate_date - previous_date <= 4
            and abs(usd_per_unit * previous_rate - 1) < 0.01
            and {{ times_apart('usd_per_unit', 'previous_rate') }} > 1.06
        )
    )
