{%- set ranges = [
    ('amounts', 'bond_id, effective_date', 'amount_outstanding', 'between 0 and 1e14', 'units of the currency'),
    ('coupon_rates', 'bond_id, effective_date', 'coupon_rate', 'between -100 and 100', 'a rate in percent'),
    ('events', 'bond_id, event_date', 'price', 'between 0 and 1e4', 'a price per 100'),
    ('events', 'bond_id, event_date', 'fraction', 'between 0 and 1', 'a share from 0 to 1'),
    ('fx_rates', 'currency, rate_date', 'usd_per_unit', 'between 1e-12 and 1e6', 'a positive rate'),
    ('fx_rates', 'currency, rate_date', 'forward_1m', 'between 1e-12 and 1e6', 'an outright rate, not forward points'),
    ('yield_curves', 'currency, curve_date', 'tenor_years', 'between 0.001 and 100', 'years: 0.25 is three months'),
    ('yield_curves', 'currency, curve_date', 'par_yield_pct', 'between -20 and 100', 'a yield in percent'),
    ('call_schedules', 'bond_id, call_date', 'call_price', 'between 2 and 1e4', 'a price per 100'),
    ('bonds', 'bond_id', 'float_margin_bp', 'between -1e4 and 1e4', 'basis points'),
    ('holdings', 'index_id, as_of_date, bond_id', 'par_amount', 'between -1e14 and 1e14', 'units of the currency'),
    ('withholding_rates', 'country, effective_date', 'rate', 'between 0 and 1', 'a fraction: 0.15 is 15%'),
    ('legacy_returns', 'currency, month_end', 'total_return', 'between -0.5 and 0.5', 'a fraction: 0.01 is 1%'),
    ('analytics', 'bond_id, as_of_date', 'effective_duration', 'between -1e4 and 1e4', 'years'),
    ('analytics', 'bond_id, as_of_date', 'value_score', 'between -1e30 and 1e30', 'a score, or a blank'),
    ('analytics', 'bond_id, as_of_date', 'quality_score', 'between -1e30 and 1e30', 'a score, or a blank'),
    ('equity_members', 'equity_index, issuer_id', 'end_date', '>= start_date', 'the last day in the index'),
    ('fundamentals', 'issuer_id, period_end', 'filing_date', '>= period_end', 'the day it became public'),
] -%}

with fx_rates as (
    select * from {{ ref('stg_fx_rates') }}
),

legacy as (
    select * from {{ ref('stg_legacy_returns') }}
),

official as (
    select
        *,
        lag(level) over (partition by index_id order by level_date) as previous_level
    from {{ ref('stg_official_levels') }}
),

-- Counts are quicker than medians. Yields in yen, francs and euros have really been next to 0.
analytics_days as (
    select
        analytics.source_file,
        analytics.as_of_date,
        avg((abs(analytics.yield_pct) < 0.25)::integer)
        filter (where analytics.yield_pct <> 0 and bonds.currency not in ('JPY', 'CHF', 'EUR')) > 0.9 as has_low_yields,
        avg((analytics.yield_pct > 100)::integer) > 0.9 as has_high_yields,
        avg((abs(analytics.oas_bp) < greatest(10, least(coalesce(analytics.yield_pct, 15), 30)))::integer)
        filter (where analytics.oas_bp <> 0) > 0.75 as has_low_spreads,
        avg((analytics.effective_duration > 30)::integer) > 0.5 as has_long_durations
    from {{ ref('stg_analytics') }} as analytics
    inner join {{ ref('bond_terms') }} as bonds on analytics.bond_id = bonds.bond_id and bonds.is_latest
    group by analytics.source_file, analytics.as_of_date
),

-- One file or currency among several can be wrong, and leave the day's median as it was.
price_days as (
    select
        *,
        2 * sum(greatest(low_count, high_count)) over by_day > sum(quoted_count) over by_day as is_whole_day
    from {{ ref('price_counts') }}
    where price_date is not null
    window by_day as (partition by price_date)
),

legacy_months as (
    select
        last_day(unnest(generate_series(date_trunc('month', min(month_end)), max(month_end), interval 1 month)))
            as month_end
    from legacy
)

{% for table, key, column, condition, mend in ranges %}
    {{ row_finding('error', 'out_of_range', table, key, column ~ ' {} is out of range. Give ' ~ mend ~ '.', [column]) }}
    from {{ ref('stg_' ~ table) }}
    where not {{ column }} {{ condition }}
    union all
{% endfor %}

{{ finding('error', 'missing_month', 'legacy_returns', 'currency, month_end',
    'legacy_returns has no {} total_return for {}. The blend needs every currency in every month: add it.',
    ['currency', 'month_end']) }}
from legacy_months
cross join {{ ref('international_currencies') }}
anti join legacy using (month_end, currency)
where legacy_weight is not null

union all
{{ finding('warning', 'likely_units', 'amounts', 'source_file',
    '{}: the median amount_outstanding is {}, which looks like thousands or millions.
    Amounts are in units: set `scale`.',
    ['source_file', 'median(amount_outstanding)'], doubt=doubted(weight=1)) }}
from {{ ref('stg_amounts') }}
where amount_outstanding > 0
group by source_file
having median(amount_outstanding) < 5e6

union all
{{ finding('warning', 'likely_units', 'holdings', 'index_id',
    '{} ({}): no par_amount is above {}, which looks like weights. Give par, in units of the currency.',
    ['min(source_file)', 'index_id', 'max(par_amount)']) }}
from {{ ref('stg_holdings') }}
group by index_id
having max(par_amount) < 100

union all
{{ finding('warning', 'likely_units', 'fx_rates', 'currency',
    '{} ({}): the median usd_per_unit is {}, which looks inverted. If it is units per dollar, set `invert: true`.',
    ['min(source_file)', 'currency', 'median(usd_per_unit)'], doubt=doubted(currency='currency')) }}
from fx_rates
inner join {{ ref('usual_fx_rates') }} using (currency)
where rate_date >= from_date
group by currency, lowest_usd_per_unit, highest_usd_per_unit
having median(usd_per_unit) not between lowest_usd_per_unit and highest_usd_per_unit

union all
{{ finding('warning', 'likely_units', 'fx_rates', 'currency',
    '{} ({}): forward_1m is over 5% from usd_per_unit on {}. It must be outright, and quoted the same way.',
    ['min(source_file)', 'currency', 'min(rate_date)'], day='min(rate_date)') }}
from fx_rates
where abs(forward_1m / usd_per_unit - 1) > 0.05
group by currency

union all
{{ finding('warning', 'likely_units', 'yield_curves', 'currency, source_file',
    '{} ({}): no par_yield_pct is beyond {}, which looks like fractions. Yields are in percent: set `scale: 100`.',
    ['source_file', 'currency', 'max(abs(par_yield_pct))']) }}
from {{ ref('stg_yield_curves') }}
group by source_file, currency
having max(abs(par_yield_pct)) < 0.2

union all
{{ finding('warning', 'likely_units', 'yield_curves', "currency, source_file, 'tenor_years'",
    '{} ({}): tenor_years has 12 and 24, and runs to {} in steps of six, which looks like months. Give years.',
    ['source_file', 'currency', 'max(tenor_years)']) }}
from {{ ref('stg_yield_curves') }}
group by source_file, currency
having bool_or(tenor_years = 12) and bool_or(tenor_years = 24) and bool_and(tenor_years < 12 or tenor_years % 6 = 0)

union all
{{ finding('warning', 'likely_units', 'prices', 'currency, source_file',
    '{} ({}): most prices look like {} on {} (days like it: {}). Prices are per 100: set `scale`.',
    ['source_file', 'currency', price_slip('if(sum(high_count) > sum(low_count), 1000, 1)'), 'max(price_date)',
    'count(*)'], day='max(price_date)', doubt=doubted(currency='currency', since='min(price_date)')) }}
from price_days
where quoted_count >= 5 and 2 * greatest(low_count, high_count) > quoted_count and not is_whole_day
group by source_file, currency

union all
{{ finding('warning', 'likely_units', 'coupon_rates', "rates.source_file, 'coupon_rate'",
    '{}: no coupon_rate is above {}, which looks like fractions. Rates are in percent: set `scale: 100`.',
    ['rates.source_file', 'max(rates.coupon_rate)']) }}
from {{ ref('stg_coupon_rates') }} as rates
inner join {{ ref('bond_terms') }} as bonds on rates.bond_id = bonds.bond_id and bonds.is_latest
where rates.coupon_rate > 0
group by rates.source_file
having
    max(rates.coupon_rate) < 0.25
    and (median(bonds.coupon_rate) > 10 * median(rates.coupon_rate) or bool_or(bonds.currency in ('USD', 'GBP')))

union all
{{ finding('warning', 'likely_units', 'bonds', "source_file, 'float_margin_bp'",
    '{}: the median float_margin_bp is {}, which looks like percent or fractions. Margins are in basis points: set
    `scale`.', ['source_file', 'median(float_margin_bp)']) }}
from {{ ref('stg_bonds') }}
where float_margin_bp <> 0
group by source_file
having median(abs(float_margin_bp)) < 8

{% for flag, column, slip, mend in [
    ('has_low_yields', 'yield_pct', 'fractions', 'Yields are in percent: set `scale: 100`'),
    ('has_high_yields', 'yield_pct', 'basis points', 'Yields are in percent: set `scale: 0.01`'),
    ('has_low_spreads', 'oas_bp', 'percent or fractions', 'Spreads are in basis points: set `scale`'),
    ('has_long_durations', 'effective_duration', 'months or days', 'Durations are in years: set `scale`'),
] %}
    union all
    {{ finding('warning', 'likely_units', 'analytics', "source_file, '" ~ column ~ "'",
        '{}: most of ' ~ column ~ ' looks like ' ~ slip ~ ' on {} (days like it: {}). ' ~ mend ~ '.',
        ['source_file', 'max(as_of_date)', 'count(*)'], day='max(as_of_date)') }}
    from analytics_days
    where {{ flag }}
    group by source_file
{% endfor %}

union all
{{ finding('warning', 'likely_units', 'fundamentals', "source_file, 'net_debt_to_ebitda'",
    '{}: the median net_debt_to_ebitda is {}, which looks like percent. It is a multiple: set `scale: 0.01`.',
    ['source_file', 'median(net_debt_to_ebitda)']) }}
from {{ ref('stg_fundamentals') }}
group by source_file
having median(net_debt_to_ebitda) > 50

union all
{{ row_finding('warning', 'official_level', 'official_levels', 'index_id, level_date',
    'level {} follows {}, which looks like a slip. It changes fct_reconciliation, but no level of ours.',
    ['level', 'previous_level'], day='level_date') }}
from official
where level <= 0 or abs(level / previous_level - 1) > {{ number_setting('price_jump_fraction') }}
