-- Yields count time on each bond's own day count. This is that clock at the start of each accrual period.
with periods as (
    select
        periods.*,
        case
            when periods.until_date < periods.payment_date then 0
            -- On 30/360 a regular coupon period is as long as the others, even if it ends in February.
            when periods.day_count like '30%' and periods.coupon_rate <> 0 then periods.coupon_years
            else {{ accrued_years('periods', 'periods.payment_date') }}
        end as period_years
    from {{ ref('accrual_periods') }} as periods
    semi join {{ ref('valuations') }} as valuations on periods.bond_key = valuations.bond_key and valuations.is_computed
)

select
    *,
    {{ exact_sum('period_years', 15, 'over (partition by terms_key order by from_date)') }} as payment_years,
    payment_years - period_years as start_years
from periods
