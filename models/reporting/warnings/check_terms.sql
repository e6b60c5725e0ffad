with bonds as (
    select *, currency = 'USD' or currency in (select main.currency from {{ ref('usual_fx_rates') }} as main) as is_main
    from {{ ref('bonds') }}
),

-- A bond's own rate comes before its fixings and steps.
coupons as (
    select 'bonds' as table_name, bond_id, terms_date as effective_date, coupon_rate, source_file
    from {{ ref('stg_bonds') }}
    union all
    select 'coupon_rates' as table_name, bond_id, effective_date, coupon_rate, source_file
    from {{ ref('stg_coupon_rates') }}
),

coupon_steps as (
    select
        coupons.*,
        bonds.is_main,
        -- Fixed rates under an eighth are real only where yields have been negative, or with a conversion right.
        bonds.coupon_type = 'fixed' and bonds.currency in ('USD', 'GBP', 'CAD', 'AUD', 'NZD')
        and not coalesce({{ has_item('bonds.features', "'convertible'") }}, false) as pays_an_eighth,
        lag(coupons.coupon_rate) over by_bond as previous_rate,
        coalesce(lead(coupons.effective_date) over by_bond, {{ end_of_time() }}) as until_date,
        -- A wrong rate goes on accruing, so it is judged by a year of it, or by as long as it lasts.
        least((until_date - coupons.effective_date) / 365, 1) as years_paid,
        median(coupons.coupon_rate) over (partition by coupons.table_name, coupons.source_file) as usual_rate
    from coupons
    inner join bonds on coupons.bond_id = bonds.bond_id
    where coupons.coupon_rate > 0
    window by_bond as (
        partition by coupons.bond_id order by coupons.table_name asc, coupons.effective_date asc nulls first
    )
),

periods as not materialized (
    select * from {{ ref('periods_in_force') }}
),

changes as (
    select terms.bond_key, terms.bond_id, terms.from_date as terms_date
    from {{ ref('bond_terms') }} as terms
    inner join bonds on terms.bond_key = bonds.bond_key and terms.from_date < bonds.repaid_date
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

union all by name
{{ finding('warning', 'unlikely_figure', none, "bond_id, effective_date, 'coupon_rate'",
    '{} ({}): coupon_rate {}{} looks like {}. Rates are in percent.',
    ['source_file', "concat_ws(' ', bond_id, effective_date)", 'coupon_rate',
    "coalesce(', after ' || previous_rate || ',', '')",
    "if(coupon_rate < 1, 'a fraction', 'basis points or a slipped digit')"], day='effective_date', bond='bond_id',
    doubt=doubted(points='(coupon_rate - coalesce(previous_rate, usual_rate)) * years_paid',
        since='coalesce(effective_date, ' ~ start_of_time() ~ ')', until='until_date')) }}
from coupon_steps
where
    (coupon_rate < 0.2 and previous_rate >= greatest(1, 30 * coupon_rate))
    or (coupon_rate < 0.12 and previous_rate is null and pays_an_eighth and usual_rate >= 1)
    or (coupon_rate > 30 and is_main and coupon_rate is distinct from previous_rate)
    or (coupon_rate > 20 and previous_rate between 1 and coupon_rate / 8)
