with terms as (
    select
        *,
        -- A bond without coupons gets a notional half-yearly cycle, on which its yield compounds.
        coupon_frequency > 0 and coupon_type <> 'zero' as pays_coupons,
        case when pays_coupons then coupon_frequency else 2 end as cycles_a_year,
        12 // cycles_a_year as cycle_months,
        day_count <> '30/360 NON-EOM' as may_be_month_end,
        coalesce(maturity_date, float_date, first_call_date, dated_date) as usual_anchor
    from {{ ref('bonds') }}
),

tested as (
    select
        *,
        datediff('month', usual_anchor, first_coupon_date) as months_to_first,
        months_to_first % cycle_months <> 0 or first_coupon_date <> {{ cycle_date(
            'usual_anchor', 'months_to_first', 'may_be_month_end and usual_anchor = last_day(usual_anchor)'
        ) }} as is_off_cycle,
        case when is_off_cycle and pays_coupons then first_coupon_date else usual_anchor end as anchor_date
    from terms
)

select
    bond_key,
    bond_id,
    coupon_rate,
    pays_coupons,
    cycles_a_year,
    cycle_months,
    anchor_date,
    dated_date,
    maturity_date,
    replace(day_count, ' NON-EOM', '') as day_count,
    may_be_month_end and anchor_date = last_day(anchor_date) as is_month_end,
    case when pays_coupons then first_coupon_date end as first_coupon_date
from tested
