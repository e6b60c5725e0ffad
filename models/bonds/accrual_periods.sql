with cycles as (
    select
        cycles.*,
        -- A long first period is needed whole. Otherwise nothing before the build's span matters.
        case
            when cycles.first_coupon_date >= span.first_date then cycles.dated_date
            else greatest(cycles.dated_date, span.first_date)
        end as needed_from,
        least(cycles.maturity_date, {{ add_months('span.last_date', '12 * 150') }}) as needed_until
    from {{ ref('coupon_cycles') }} as cycles
    cross join {{ ref('build_span') }} as span
),

steps as (
    select
        *,
        cycle_months * unnest(generate_series(
            floor(datediff('month', anchor_date, needed_from) / cycle_months)::bigint - 1,
            floor(datediff('month', anchor_date, needed_until) / cycle_months)::bigint
        )) as months
    from cycles
),

-- Each date is counted from the anchor, never from its neighbour.
notional_periods as (
    select
        *,
        {{ cycle_date('anchor_date', 'months', 'is_month_end') }} as cycle_start,
        {{ cycle_date('anchor_date', 'months + cycle_months', 'is_month_end') }} as cycle_end
    from steps
),

-- A long first coupon spans several notional periods, which share its start and its payment.
clipped as (
    select
        *,
        greatest(cycle_start, dated_date) as from_date,
        least(cycle_end, maturity_date) as until_date,
        least(greatest(cycle_end, first_coupon_date), maturity_date) as payment_date,
        case when cycle_end <= first_coupon_date then dated_date else from_date end as period_start,
        case when day_count = 'ACT/ACT' then from_date else period_start end as count_from,
        case day_count
            when 'ACT/ACT' then (cycle_end - cycle_start) * cycles_a_year
            when 'ACT/365' then 365
            else 360
        end::integer as year_days
    from notional_periods
    where cycle_end > needed_from and cycle_start < needed_until and dated_date < needed_until
),

counted as (
    select
        *,
        case
            when day_count = 'ACT/ACT'
                then coalesce({{ exact_sum('(until_date - from_date) / year_days', 17, 'over earlier') }}, 0)
            else 0
        end as years_before
    from clipped
    window earlier as (
        partition by bond_key, payment_date order by from_date rows between unbounded preceding and 1 preceding
    )
)

select
    counted.bond_key,
    counted.from_date,
    counted.until_date,
    counted.period_start,
    counted.payment_date,
    counted.cycles_a_year,
    {{ accrual_terms('counted') }},
    case when counted.pays_coupons then coalesce(rates.coupon_rate, counted.coupon_rate) else 0 end as coupon_rate,
    -- The coupon, in years of interest. A regular period pays its share of a year, whatever its days.
    case
        when counted.until_date < counted.payment_date then 0
        when
            counted.period_start = counted.cycle_start
            and counted.until_date = counted.cycle_end
            and counted.day_count <> 'ACT/360'
            then 1 / counted.cycles_a_year
        else {{ accrued_years('counted', 'counted.until_date') }}
    end as coupon_years
from counted
asof left join {{ ref('stg_coupon_rates') }} as rates
    on counted.bond_id = rates.bond_id and counted.period_start >= rates.effective_date
