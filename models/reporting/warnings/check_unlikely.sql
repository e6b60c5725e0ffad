{#- Figures that are held against their own past: the table, its series, its date, and the columns. -#}
{%- set thousandfold = [
    ('market_caps', 'issuer_id', 'as_of_date', ['market_cap']),
    ('fundamentals', 'issuer_id', 'period_end', ['total_assets', 'total_liabilities']),
] -%}
{#- An analytic, and the least that the larger of two must be for a hundredfold step to be no mere noise. -#}
{%- set hundredfold = {'yield_pct': 2, 'oas_bp': 100, 'effective_duration': 2} -%}
{%- set least_price, most_price = price_bounds() -%}
{%- set rows = [
    ('call_schedules', 'bond_id, call_date', 'call_price', 'call_price > ' ~ most_price, 'a price for 1,000 of par'),
    ('bonds', 'bond_id', 'first_call_price', 'first_call_price not between ' ~ least_price ~ ' and ' ~ most_price,
        'a fraction of par, or a price for 1,000'),
    ('bonds', 'bond_id', 'float_margin_bp', 'abs(float_margin_bp) > 2500', 'a slipped digit'),
    ('analytics', 'bond_id, as_of_date', 'volume_1m', 'volume_1m < 0', 'a code for no figure'),
    ('analytics', 'bond_id, as_of_date', 'volume_3m', 'volume_3m < 0', 'a code for no figure'),
    ('market_caps', 'issuer_id, as_of_date', 'market_cap', 'market_cap <= 0', 'a code for no figure'),
    ('withholding_rates', 'country, effective_date', 'rate', 'rate > 0.6 or (rate > 0 and rate < 0.005)',
        'the share that is kept, or one divided by 100 twice'),
    ('legacy_returns', 'currency, month_end', 'total_return', 'abs(total_return) > 0.2', 'a return in percent'),
    ('fundamentals', 'issuer_id, period_end', 'total_assets', 'total_assets > 0 and 100 * total_assets < '
        ~ 'greatest(revenue, abs(operating_income), abs(operating_cash_flow), total_liabilities)',
        "another unit than the row's other figures"),
] -%}

with bonds as (
    select *, currency = 'USD' or currency in (select main.currency from {{ ref('usual_fx_rates') }} as main) as is_main
    from {{ ref('bonds') }}
),

-- A bond's own rate comes before its fixings and steps.
coupons as (
    select 'bonds' as table_name, bond_id, terms_date as effective_date, coupon_rate, source_file
    from {{ ref('stg_bonds') }}
    union all
    select 'coupon_rates' as table_name, bond_id, effective_date, coupon_rate, source_file
    from {{ ref('stg_coupon_rates') }}
),

coupon_steps as (
    select
        coupons.*,
        bonds.is_main,
        -- Fixed rates under an eighth are real only where yields have been negative, or with a conversion right.
        bonds.coupon_type = 'fixed' and bonds.currency in ('USD', 'GBP', 'CAD', 'AUD', 'NZD')
        and not coalesce({{ has_item('bonds.features', "'convertible'") }}, false) as pays_an_eighth,
        lag(coupons.coupon_rate) over by_bond as previous_rate,
        coalesce(lead(coupons.effective_date) over by_bond, {{ end_of_time() }}) as until_date,
        -- A wrong rate goes on accruing, so it is judged by a year of it, or by as long as it lasts.
        least((until_date - coupons.effective_date) / 365, 1) as years_paid,
        median(coupons.coupon_rate) over (partition by coupons.table_name, coupons.source_file) as usual_rate
    from coupons
    inner join bonds on coupons.bond_id = bonds.bond_id
    where coupons.coupon_rate > 0
    window by_bond as (partition by coupons.bond_id order by coupons.table_name asc, coupons.effective_date asc nulls first)
),

amounts as (
    select
        amounts.*,
        lag(amounts.amount_outstanding) over by_bond as previous_amount,
        lead(amounts.effective_date - 1, 1, {{ end_of_time() }}) over by_bond as until_date,
        amounts.amount_outstanding / lag(amounts.amount_outstanding, 2) over by_bond between 0.5 and 2 as is_back,
        amounts.amount_outstanding / previous_amount as step,
        median(amounts.amount_outstanding) over by_currency as usual_amount,
        -- Where most issues are tiny placements, an ordinary large bond is far above the median.
        if(
            count(*) over by_currency < 20, usual_amount,
            quantile_disc(amounts.amount_outstanding, 0.75) over by_currency
        ) as large_amount
    from {{ ref('stg_amounts') }} as amounts
    inner join bonds on amounts.bond_id = bonds.bond_id
    where amounts.amount_outstanding > 0
    window
        by_currency as (partition by bonds.currency),
        by_bond as (partition by amounts.bond_id order by amounts.effective_date)
),

-- Several events near one another share a fall in amounts, so only a lone one is held against it.
fractions as (
    select
        events.*,
        1 - amounts.step as fall,
        abs(events.fraction - amounts.step) < 0.001 and abs(events.fraction - fall) > 0.1 as is_share_left
    from amounts
    inner join {{ ref('stg_events') }} as events
        on
            amounts.bond_id = events.bond_id
            and abs(amounts.effective_date - events.event_date) <= {{ dating_slack_days() }}
    where amounts.step < 1 and {{ is_redemption('events.event_type') }}
    qualify
        count(*) over (partition by amounts.bond_id, amounts.effective_date) = 1
        and count(*) over (partition by events.bond_id, events.event_date) = 1
        and events.fraction > 0 and events.fraction < 1
),

holdings as (
    select
        holdings.*,
        lag(holdings.par_amount) over (partition by holdings.index_id, holdings.bond_id order by holdings.as_of_date)
            as previous_par,
        median(holdings.par_amount) over by_list as usual_par,
        holdings.par_amount / sum(holdings.par_amount) over by_list as share_of_list
    from {{ ref('stg_holdings') }} as holdings
    inner join bonds on holdings.bond_id = bonds.bond_id
    where holdings.par_amount > 0
    window by_list as (partition by holdings.index_id, holdings.as_of_date, bonds.currency)
),

-- Only the bonds whose figures span enough are sorted.
wide_ranges as (
    select bond_id from {{ ref('stg_analytics') }}
    group by bond_id
    having
        {% for column, least_figure in hundredfold.items() %}
            {% if not loop.first %}or{% endif %}
            max({{ column }}) / 80 >= min({{ column }}) filter (where {{ column }} >= {{ least_figure }} / 125)
        {% endfor %}
),

analytics as (
    select
        *,
        {% for column in hundredfold %}
            lag({{ column }}) over by_bond as previous_{{ column }},
        {% endfor %}
        lag(as_of_date) over by_bond as previous_date
    from {{ ref('stg_analytics') }}
    semi join wide_ranges using (bond_id)
    window by_bond as (partition by bond_id order by as_of_date)
),

-- Scores are standardised, so any unit will do, but one stray figure would flatten all the others.
scores as (
    select
        *,
        median(score) over by_day as usual_score,
        quantile_cont(score, 0.9) over by_day - quantile_cont(score, 0.1) over by_day as usual_range
    from (select bond_id, as_of_date, source_file, value_score, quality_score from {{ ref('stg_analytics') }})
    unpivot (score for column_name in (value_score, quality_score))
    window by_day as (partition by column_name, as_of_date)
)

{{ finding('warning', 'unlikely_figure', none, "bond_id, effective_date, 'coupon_rate'",
    '{} ({}): coupon_rate {}{} looks like {}. Rates are in percent.',
    ['source_file', "concat_ws(' ', bond_id, effective_date)", 'coupon_rate',
    "coalesce(', after ' || previous_rate || ',', '')",
    "if(coupon_rate < 1, 'a fraction', 'basis points or a slipped digit')"], day='effective_date', bond='bond_id',
    doubt=doubted(points='(coupon_rate - coalesce(previous_rate, usual_rate)) * years_paid',
        since='coalesce(effective_date, ' ~ start_of_time() ~ ')', until='until_date')) }}
from coupon_steps
where
    (coupon_rate < 0.2 and previous_rate >= greatest(1, 30 * coupon_rate))
    or (coupon_rate < 0.12 and previous_rate is null and pays_an_eighth and usual_rate >= 1)
    or (coupon_rate > 30 and is_main and coupon_rate is distinct from previous_rate)
    or (coupon_rate > 20 and previous_rate between 1 and coupon_rate / 8)

union all
{{ row_finding('warning', 'unlikely_figure', 'amounts', "bond_id, effective_date, 'amount_outstanding'",
    'amount_outstanding {} {}. Check it for zeros too many or too few.', ['amount_outstanding',
    "coalesce('follows ' || previous_amount, 'is beside a median of ' || usual_amount || ' in its currency')"],
    day='effective_date', doubt=doubted(
        'is_back is not true', ratio='amount_outstanding / coalesce(previous_amount, usual_amount)', until='until_date'
    )) }}
from amounts
anti join {{ ref('stg_events') }} as events
    on
        amounts.bond_id = events.bond_id
        and amounts.step < 1
        and abs(amounts.effective_date - events.event_date) <= 31
where
    (step >= 10 and step < 500) or step <= 1 / 500 or round(1 / step, 6) in (10, 100)
    or (step is null and amount_outstanding > 200 * large_amount)

union all
{{ row_finding('warning', 'unlikely_figure', 'events', "bond_id, event_date, 'fraction'",
    'fraction {} looks like {}, as amounts falls by {} then. Give the share that is repaid, from 0 to 1.',
    ['fraction', "if(is_share_left, 'the share that is left', 'another unit')", percent('fall')], day='event_date') }}
from fractions
where is_share_left or {{ times_apart('fraction', 'fall') }} >= 10

union all
{{ row_finding('warning', 'unlikely_figure', 'analytics', 'bond_id, as_of_date, column_name',
    'the score {} is beside a median of {}, and looks like another unit or a code for no figure. Check it.',
    ['score', 'usual_score'], day='as_of_date') }}
from scores
where usual_range > 0 and abs(score - usual_score) > 20 * usual_range

union all
{{ row_finding('warning', 'unlikely_figure', 'holdings', "index_id, as_of_date, bond_id, 'par_amount'",
    'par_amount {} follows {}, in a list whose median is {}. Check it for zeros too many or too few.',
    ['par_amount', 'previous_par', 'usual_par'], day='as_of_date') }}
from holdings
where
    {{ times_apart('par_amount', 'previous_par') }} between 900 and 1100
    or (par_amount > 200 * usual_par and share_of_list > 0.25)

{% for column, least_figure in hundredfold.items() %}
    union all
    {{ row_finding('warning', 'unlikely_figure', 'analytics', "bond_id, as_of_date, '" ~ column ~ "'",
        column ~ ' {} follows {} on {}, a hundredfold step. One of them looks like another unit.',
        [column, 'previous_' ~ column, 'previous_date'], day='as_of_date') }}
    from analytics
    where
        greatest({{ column }}, previous_{{ column }}) >= {{ least_figure }}
        and {{ times_apart(column, 'previous_' ~ column) }} between 80 and 125
{% endfor %}

{% for table, series, day, columns in thousandfold %}
    {% for column in columns %}
        union all
        {{ row_finding('warning', 'unlikely_figure', table, series ~ ', ' ~ day ~ ", '" ~ column ~ "'",
            column ~ ' {} follows {}. One of them looks like thousands or millions.', [column, 'previous_figure'],
            day=day) }}
        from (
            select *, lag({{ column }}) over (partition by {{ series }} order by {{ day }}) as previous_figure
            from {{ ref('stg_' ~ table) }}
            where {{ column }} > 0
        ) as figures
        -- A shell company that takes over a business grows by any factor.
        where
            {{ times_apart(column, 'previous_figure') }} between 500 and 2000
            or {{ times_apart(column, 'previous_figure') }} between 5e5 and 2e6
    {% endfor %}
{% endfor %}

{% for table, key, column, condition, slip in rows %}
    union all
    {{ row_finding('warning', 'unlikely_figure', table, key ~ ", '" ~ column ~ "'",
        column ~ ' {} looks like ' ~ slip ~ '. Check it.', [column]) }}
    from {{ ref('stg_' ~ table) }}
    where {{ condition }}
{% endfor %}

union all
{{ finding('warning', 'unlikely_figure', 'prices', "price_date, 'ask_price'",
    '{} ({} {}): ask_price is far from price, and looks like another unit or a spread (rows that day: {}).',
    ['arg_min(source_file, odd_ask_bond_id)', 'min(odd_ask_bond_id)', 'price_date', 'sum(odd_ask_count)'],
    day='price_date', bond='min(odd_ask_bond_id)') }}
from {{ ref('price_counts') }}
where odd_ask_count > 0 and price_date is not null
group by price_date

union all
{{ finding('warning', 'zero_price', 'prices', 'bond_id, max(price_date)',
    '{} ({} {}): price 0 is taken as no price, as the bond is not in default (days: {}, from {}). If it is worthless,
    add a default event, or set_price in overrides.',
    ['arg_max(source_file, (price_date, source_file))', 'bond_id', 'max(price_date)', 'count(distinct price_date)',
    'min(price_date)'], day='max(price_date)', bond='bond_id') }}
from {{ ref('zero_prices') }}
where is_blank
group by bond_id

union all
{{ finding('warning', 'incomplete_curve', 'yield_curves', 'currency, curve_date', '{} ({} {}): {}. {}',
    ['min(source_file)', 'currency', 'curve_date', 'first(fault order by left_out, tenor_years)',
    "if(bool_or(left_out = 'curve'), 'The last complete curve of the week stands in.', 'That point is left out.')"],
    day='curve_date') }}
from {{ ref('curve_faults') }}
where left_out <> 'nothing'
group by currency, curve_date

union all
{{ finding('warning', 'unlikely_figure', 'yield_curves', "currency, curve_date, 'par_yield_pct'",
    '{} ({} {}): {}. Check it.', ['min(source_file)', 'currency', 'curve_date', 'first(fault order by tenor_years)'],
    day='curve_date') }}
from {{ ref('curve_faults') }}
group by currency, curve_date
having bool_and(left_out = 'nothing')
