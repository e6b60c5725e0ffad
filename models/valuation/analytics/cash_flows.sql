-- Each day on which a bond pays, sinks, floats or has a new call price.
with bonds as (
    select * from {{ ref('bonds') }}
),

periods as (
    select * from {{ ref('period_clocks') }}
),

-- first_call_date alone is a schedule of one row.
calls as (
    select bonds.bond_key, calls.call_date, calls.call_price
    from {{ ref('stg_call_schedules') }} as calls
    inner join bonds on calls.bond_id = bonds.bond_id
    union all
    select bond_key, first_call_date, first_call_price from bonds
    anti join {{ ref('stg_call_schedules') }} using (bond_id)
    where first_call_date is not null
),

sinks as (
    select bond_key, redemption_date, fraction, price from {{ ref('redemptions') }}
    where event_type = 'sink'
),

other_dates as (
    select bond_key, call_date as flow_date from calls
    union distinct
    select bond_key, redemption_date from sinks
    union distinct
    select bond_key, float_date from bonds
    where coupon_type = 'fixed_to_float'
),

payments as (
    select bond_key, payment_date as flow_date, payment_years as years, coupon_rate, coupon_years, 0 as accrued_years
    from periods
    where until_date = payment_date
),

dates as (
    select * from payments
    union all
    select
        other_dates.bond_key,
        other_dates.flow_date,
        periods.start_years + {{ accrued_years('periods', 'other_dates.flow_date') }},
        periods.coupon_rate,
        0 as coupon_years,
        {{ accrued_years('periods', 'other_dates.flow_date') }}
    from periods
    inner join other_dates
        on
            periods.bond_key = other_dates.bond_key
            and periods.from_date <= other_dates.flow_date
            and periods.until_date > other_dates.flow_date
    anti join payments on other_dates.bond_key = payments.bond_key and other_dates.flow_date = payments.flow_date
)

select
    row_number() over (order by dates.bond_key, dates.flow_date) - 1 as flow_number,
    dates.*,
    dates.flow_date - date '1970-01-01' as day,
    coalesce(sinks.fraction, 0) as sink_fraction,
    coalesce(sinks.price, 0) as sink_price,
    coalesce(calls.call_price, 'infinity'::double) as call_price,
    coalesce(calls.call_date = dates.flow_date, false) as is_call_date,
    coalesce(earlier_calls.call_price, 'infinity'::double) as earlier_call_price
from dates
left join sinks on dates.bond_key = sinks.bond_key and dates.flow_date = sinks.redemption_date
asof left join calls on dates.bond_key = calls.bond_key and dates.flow_date >= calls.call_date
asof left join calls as earlier_calls
    on dates.bond_key = earlier_calls.bond_key and dates.flow_date > earlier_calls.call_date
