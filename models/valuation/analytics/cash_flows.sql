-- Each day on which a bond pays, sinks, floats or has a new call price, by each version of its terms.
with terms as (
    select * from {{ ref('bond_terms') }}
),

periods as (
    select * from {{ ref('period_clocks') }}
),

calls as (
    select * from {{ ref('calls') }}
),

sinks as (
    select terms.terms_key, redemptions.redemption_date, redemptions.fraction, redemptions.price
    from {{ ref('redemptions') }} as redemptions
    inner join terms on redemptions.bond_key = terms.bond_key
    where redemptions.event_type = 'sink'
),

other_dates as (
    select terms_key, call_date as flow_date from calls
    union distinct
    select terms_key, redemption_date from sinks
    union distinct
    select terms_key, float_date from terms
    where coupon_type = 'fixed_to_float'
),

payments as (
    select terms_key, payment_date as flow_date, payment_years as years, coupon_rate, coupon_years, 0 as accrued_years
    from periods
    where until_date = payment_date
),

dates as (
    select * from payments
    union all
    select
        other_dates.terms_key,
        other_dates.flow_date,
        periods.start_years + {{ accrued_years('periods', 'other_dates.flow_date') }},
        periods.coupon_rate,
        0 as coupon_years,
        {{ accrued_years('periods', 'other_dates.flow_date') }}
    from periods
    inner join other_dates
        on
            periods.terms_key = other_dates.terms_key
            and periods.from_date <= other_dates.flow_date
            and periods.until_date > other_dates.flow_date
    anti join payments on other_dates.terms_key = payments.terms_key and other_dates.flow_date = payments.flow_date
)

select
    row_number() over (order by dates.terms_key, dates.flow_date) - 1 as flow_number,
    dates.*,
    dates.flow_date - date '1970-01-01' as day,
    coalesce(sinks.fraction, 0) as sink_fraction,
    coalesce(sinks.price, 0) as sink_price,
    if(dates.flow_date <= calls.last_date, calls.call_price, 'infinity'::double) as call_price,
    coalesce(calls.call_date = dates.flow_date, false) as is_call_date,
    if(dates.flow_date <= earlier_calls.last_date, earlier_calls.call_price, 'infinity'::double) as earlier_call_price
from dates
left join sinks on dates.terms_key = sinks.terms_key and dates.flow_date = sinks.redemption_date
asof left join calls on dates.terms_key = calls.terms_key and dates.flow_date >= calls.call_date
asof left join calls as earlier_calls
    on dates.terms_key = earlier_calls.terms_key and dates.flow_date > earlier_calls.call_date
