{{ config(materialized='view') }}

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

dated as (
    select
        valuations.*,
        terms.terms_key,
        terms.coupon_type = 'step' as has_known_rates,
        latest.valuation_date is not null as is_latest,
        -- Before its dated date, a bond is valued as of that date.
        greatest(valuations.valuation_date, terms.dated_date) as settlement_date,
        settlement_date + {{ call_notice_days() }} as notice_date,
        -- A fixed-to-float bond is worked out to its float date, and is a floater from then on.
        coalesce(terms.coupon_type = 'fixed_to_float' and settlement_date < terms.float_date, false) as is_before_float,
        terms.coupon_type = 'floating'
        or coalesce(terms.coupon_type = 'fixed_to_float' and settlement_date >= terms.float_date, false) as is_floating,
        defaulted.bond_key is null and valuations.outstanding > 0 as is_paying
    from {{ ref('valuations') }} as valuations
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('valuations.bond_key', 'valuations.valuation_date') }}
    left join latest on valuations.valuation_date = latest.valuation_date
    left join defaulted on valuations.bond_key = defaulted.bond_key and valuations.valuation_date = defaulted.flat_date
    where valuations.is_computed
)

select
    dated.* exclude (terms_key, settlement_date, notice_date, is_before_float, is_paying, is_computed) replace (
        coalesce(dated.curve_key, -1) as curve_key
    ),
    dated.is_paying and current_period.bond_key is not null as has_flows,
    coalesce(flows.first_flow, 0) as first_flow,
    case
        when not has_flows then coalesce(flows.first_flow, 0) - 1
        when dated.is_before_float then coalesce(flows.float_flow, flows.last_flow)
        else flows.last_flow
    end as last_flow,
    dated.price + dated.accrued as dirty_price,
    current_period.cycles_a_year,
    current_period.coupon_rate as current_rate,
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
