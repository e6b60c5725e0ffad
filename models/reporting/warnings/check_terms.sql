with periods as not materialized (
    select * from {{ ref('periods_in_force') }}
),

changes as (
    select terms.bond_key, terms.bond_id, terms.from_date as terms_date
    from {{ ref('bond_terms') }} as terms
    inner join {{ ref('bonds') }} as bonds on terms.bond_key = bonds.bond_key and terms.from_date < bonds.repaid_date
    inner join {{ ref('build_span') }} as span on terms.from_date between span.first_date + 1 and span.last_date
),

-- New terms that count the running period from another day move its accrued interest, with no cash to match.
recounted as (
    select
        changes.*,
        case
            when earlier.payment_date > changes.terms_date then {{ accrued_interest('earlier', 'changes.terms_date') }}
            else 0
        end as old_accrued,
        coalesce({{ accrued_interest('later', 'changes.terms_date') }}, 0) as new_accrued
    from changes
    left join periods as earlier on changes.bond_key = earlier.bond_key and changes.terms_date = earlier.until_date
    left join periods as later on changes.bond_key = later.bond_key and changes.terms_date = later.from_date
    where earlier.period_start is distinct from later.period_start
)

{{ finding('warning', 'coupon_dates_moved', 'bonds', 'bond_id, terms_date',
    "bonds ({} {}): the new terms start the running coupon period on another day, so accrued interest goes from {} to {}
    with no payment, and that counts in the day's return. If the old terms were wrong, correct their row.",
    ['bond_id', 'terms_date', 'round(old_accrued, 4)', 'round(new_accrued, 4)'], day='terms_date', bond='bond_id') }}
from recounted
where abs(new_accrued - old_accrued) > 0.01
