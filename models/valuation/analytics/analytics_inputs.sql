{{ config(materialized='view') }}

{%- set usual_margin_bp, least_margin_bp = 200, -50 %}

with flows as (
    select
        terms.terms_key,
        min(flows.flow_number) as first_flow,
        max(flows.flow_number) as last_flow,
        max(flows.flow_number) filter (where flows.flow_date = terms.float_date) as float_flow
    from {{ ref('cash_flows') }} as flows
    inner join {{ ref('bond_terms') }} as terms on flows.terms_key = terms.terms_key
    group by terms.terms_key
),

-- By year, a join to the periods has few rows to try for each day, and needs no sort.
periods as (
    select
        periods.*,
        unnest(generate_series(year(periods.from_date), year(periods.until_date))) as year_number
    from {{ ref('period_clocks') }} as periods
    where periods.from_date <= (
        select span.last_date + {{ days_priced_before_dated() + call_notice_days() }}
        from {{ ref('build_span') }} as span
    )
),

latest as (
    select distinct valuation_date from {{ ref('valuation_days') }}
    where is_latest
),

defaulted as (
    select distinct spells.bond_key, days.valuation_date as flat_date
    from {{ ref('valuation_days') }} as days
    inner join {{ ref('default_spells') }} as spells
        on days.valuation_date >= spells.from_date and days.valuation_date < spells.until_date
),

first_rates as (
    select currency, min(rate_date) as first_date from {{ ref('short_rates') }}
    group by currency
),

-- A float date may be the business day after a coupon date.
terms as (
    select
        terms.*,
        case
            when terms.coupon_frequency = 0 then null
            when terms.coupon_type = 'floating' then {{ start_of_time() }}
            when terms.coupon_type = 'fixed_to_float' then terms.float_date - {{ dating_slack_days() }}
        end as floats_from,
        first_rates.first_date as first_rate_date,
        concat(terms.day_count, terms.float_day_count) like '%ACT/360%' as counts_360_days
    from {{ ref('bond_terms') }} as terms
    left join first_rates on terms.currency = first_rates.currency
),

dated as (
    select
        valuations.*,
        terms.terms_key,
        terms.coupon_type = 'step' as has_known_rates,
        latest.valuation_date is not null as is_latest,
        -- Before its dated date, a bond is valued as of that date.
        greatest(valuations.valuation_date, terms.dated_date) as settlement_date,
        settlement_date + {{ call_notice_days() }} as notice_date,
        terms.currency,
        terms.floats_from,
        terms.first_rate_date,
        terms.float_margin_bp as given_margin_bp,
        terms.counts_360_days,
        coalesce(terms.coupon_type = 'fixed_to_float' and settlement_date < terms.float_date, false) as is_before_float,
        terms.floats_from is not null and not is_before_float as is_floating,
        defaulted.bond_key is null and valuations.outstanding > 0 as is_paying
    from {{ ref('valuations') }} as valuations
    inner join terms on {{ terms_on('valuations.bond_key', 'valuations.valuation_date') }}
    left join latest on valuations.valuation_date = latest.valuation_date
    left join defaulted on valuations.bond_key = defaulted.bond_key and valuations.valuation_date = defaulted.flat_date
    where valuations.is_computed
)

select
    dated.* exclude (
        terms_key, settlement_date, notice_date, is_before_float, is_paying, is_computed, currency, floats_from,
        first_rate_date, given_margin_bp
    ) replace (coalesce(dated.curve_key, -1) as curve_key),
    dated.is_paying and current_period.bond_key is not null as has_flows,
    coalesce(flows.first_flow, 0) as first_flow,
    case
        when not has_flows then coalesce(flows.first_flow, 0) - 1
        -- Without a curve, nothing says what a fixed-to-float bond would pay after its float date.
        when dated.is_before_float and dated.curve_key is null then coalesce(flows.float_flow, flows.last_flow)
        else flows.last_flow
    end as last_flow,
    dated.price + dated.accrued as dirty_price,
    current_period.cycles_a_year,
    current_period.coupon_rate as current_rate,
    coalesce(dated.floats_from, {{ end_of_time() }}) - date '1970-01-01' as float_day,
    round(100 * (current_rate - short_rates.rate_pct * if(current_period.day_count = 'ACT/360', 360 / 365, 1)), 2)
        as implied_margin_bp,
    case
        when dated.floats_from is null or dated.curve_key is null then null
        when dated.given_margin_bp is not null then dated.given_margin_bp
        -- A rate from before the float date, or far below the curve, is not a fixing of that day.
        when
            least(current_period.period_start, current_period.rate_date) >= dated.floats_from
            and implied_margin_bp >= {{ least_margin_bp }}
            then implied_margin_bp
        else {{ usual_margin_bp }}
    end as float_margin_bp,
    dated.settlement_date - date '1970-01-01' as day,
    current_period.start_years + {{ accrued_years('current_period', 'dated.settlement_date') }} as years,
    dated.notice_date - date '1970-01-01' as notice_day,
    {{ accrued_years('notice_period', 'dated.notice_date') }} as notice_accrued_years,
    notice_period.start_years + notice_accrued_years as notice_years
from dated
left join flows on dated.terms_key = flows.terms_key
{% for period, day in [('current_period', 'settlement_date'), ('notice_period', 'notice_date')] %}
    left join periods as {{ period }}
        on
            dated.terms_key = {{ period }}.terms_key
            and year(dated.{{ day }}) = {{ period }}.year_number
            and dated.{{ day }} >= {{ period }}.from_date
            and dated.{{ day }} < {{ period }}.until_date
{% endfor %}
-- A rate with no fixing of its own counts as fixed when its period began. Before the first curve, that one stands in.
left join {{ ref('short_rates') }} as short_rates
    on
        case when dated.floats_from is not null then dated.currency end = short_rates.currency
        and current_period.cycles_a_year = short_rates.cycles_a_year
        and greatest(
            dated.first_rate_date, least(current_period.rate_date, current_period.period_start, dated.valuation_date)
        ) = short_rates.rate_date
