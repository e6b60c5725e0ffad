-- Each bond's remaining payments, with their time in years on the bond's own day count.
with payments as (
    select
        periods.bond_key,
        periods.period_start,
        periods.payment_date,
        periods.coupon_rate,
        periods.coupon_years,
        -- On 30/360 a regular coupon period is as long as the others, even if it ends in February.
        case
            when periods.day_count like '30%' and periods.coupon_rate <> 0 then periods.coupon_years
            else {{ accrued_years('periods', 'periods.payment_date') }}
        end as period_years
    from {{ ref('accrual_periods') }} as periods
    where periods.until_date = periods.payment_date
)

select
    row_number() over (order by bond_key, payment_date) - 1 as flow_number,
    *,
    {{ exact_sum('period_years', 15, 'over (partition by bond_key order by payment_date)') }} as payment_years
from payments
