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

-- Only the bonds whose figures span enough are sorted.
with wide_ranges as (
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

{{ row_finding('warning', 'unlikely_figure', 'analytics', 'bond_id, as_of_date, column_name',
    'the score {} is beside a median of {}, and looks like another unit or a code for no figure. Check it.',
    ['score', 'usual_score'], day='as_of_date') }}
from scores
where usual_range > 0 and abs(score - usual_score) > 20 * usual_range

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
