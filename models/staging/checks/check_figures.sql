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
    ['source_file', 'median(amount_outstanding)']) }}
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
    ['min(source_file)', 'currency', 'median(usd_per_unit)']) }}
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
{{ row_finding('warning', 'official_level', 'official_levels', 'index_id, level_date',
    'level {} follows {}, which looks like a slip. It changes fct_reconciliation, but no level of ours.',
    ['level', 'previous_level'], day='level_date') }}
from official
where level <= 0 or abs(level / previous_level - 1) > {{ number_setting('price_jump_fraction') }}
