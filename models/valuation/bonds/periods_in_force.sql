{{ config(materialized='view') }}

-- A period that new terms cut short pays nothing, as their own period takes over its accrued interest.
-- If they say that the bond has matured, there is no such period, and the interest is paid.
select
    periods.* replace (
        greatest(periods.from_date, terms.from_date) as from_date,
        least(periods.until_date, terms.until_date) as until_date,
        case
            when terms.until_date >= periods.payment_date then periods.coupon_years
            when terms.until_date = terms.due_date and terms.until_date <= periods.until_date
                then {{ accrued_years('periods', 'terms.until_date') }}
            else 0
        end as coupon_years
    )
from {{ ref('accrual_periods') }} as periods
inner join {{ ref('bond_terms') }} as terms on periods.terms_key = terms.terms_key
where periods.from_date < terms.until_date and periods.until_date > terms.from_date
