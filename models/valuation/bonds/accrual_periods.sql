with cycles as (
    select
        cycles.*,
        -- A dirty price may be carried into the span, and needs the accrued interest of its own day.
        greatest(least(span.first_date, span.first_dirty_date), cycles.terms_from) as first_day,
        -- A long period is needed whole. Otherwise nothing matters before the build's span, or before these terms.
        case
            when cycles.first_coupon_date >= first_day then cycles.start_date
            else greatest(cycles.start_date, first_day)
        end as needed_from,
        least(cycles.end_date, {{ add_months('span.last_date', '12 * 150') }}) as needed_until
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

-- A long coupon spans several notional periods, which share its start and its payment.
clipped as (
    select
        *,
        greatest(cycle_start, start_date) as from_date,
        least(cycle_end, end_date) as until_date,
        least(greatest(cycle_end, first_coupon_date), end_date) as payment_date,
        case when cycle_start < first_coupon_date then start_date else from_date end as period_start,
        case when day_count = 'ACT/ACT' then from_date else period_start end as count_from,
        period_start = cycle_start and payment_date = cycle_end as is_regular,
        case
            when day_count = 'ACT/ACT' then (cycle_end - cycle_start) * cycles_a_year
            when day_count like '%/365%' then 365
            else 360
        end::integer as year_days
    from notional_periods
    where cycle_end > needed_from and cycle_start < needed_until and needed_from <= needed_until
),

-- A Canadian period counts its days for 365 / frequency of them, and then counts back from its coupon.
turned as (
    select
        *,
        case
            when day_count = 'ACT/365 CANADIAN' and is_regular then from_date + ceil(365 / cycles_a_year)::integer
        end as turn_date
    from clipped
),

split as (
    select * replace (least(until_date, turn_date) as until_date) from turned
    union all
    select * replace (turn_date as from_date) from turned
    where turn_date < until_date
),

counted as (
    select
        *,
        case
            when day_count = 'ACT/ACT'
                then coalesce({{ exact_sum('(until_date - from_date) / year_days', 17, 'over earlier') }}, 0)
            when from_date = turn_date then 1 / cycles_a_year - (payment_date - period_start) / 365
            else 0
        end as years_before
    from split
    window earlier as (
        partition by terms_key, payment_date order by from_date rows between unbounded preceding and 1 preceding
    )
)

select
    counted.terms_key,
    counted.bond_key,
    counted.from_date,
    counted.until_date,
    counted.period_start,
    counted.payment_date,
    counted.cycles_a_year,
    rates.effective_date as rate_date,
    {{ accrual_terms('counted') }},
    case when counted.pays_coupons then coalesce(rates.coupon_rate, counted.coupon_rate) else 0 end as coupon_rate,
    -- The coupon, in years of interest. A regular period pays its share of a year, whatever its days.
    case
        when counted.until_date < counted.payment_date then 0
        when counted.is_regular and counted.day_count <> 'ACT/360' then 1 / counted.cycles_a_year
        else {{ accrued_years('counted', 'counted.until_date') }}
    end as coupon_years
from counted
asof left join {{ ref('stg_coupon_rates') }} as rates
    on counted.bond_id = rates.bond_id and counted.period_start + counted.late_fixing_days >= rates.effective_date
