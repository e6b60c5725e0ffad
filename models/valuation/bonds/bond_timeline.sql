with bonds as (
    select * from {{ ref('bonds') }}
),

periods as (
    select * from {{ ref('periods_in_force') }}
    -- The last holding period ends after the last price.
    where from_date <= (select span.last_date + {{ longest_period_days() }} from {{ ref('build_span') }} as span)
),

-- Defaults and cures count from the vendor's own dates here. Closed days keep what they were paid, so the first open
-- day catches up the coupons since the last rebalance.
defaults as (
    select distinct bond_id, event_type, stated_date from {{ ref('events') }}
    where event_type in ('default', 'cure')
),

by_event as (
    {{ event_spells('defaults', 'stated_date') }}
),

late_ratings as (
    select bonds.bond_key, late.counts_from, max(late.stated_date) as stated_date
    from {{ closed('late_defaults') }} as late
    inner join bonds on late.bond_id = bonds.bond_id or late.issuer_id = bonds.issuer_id
    group by bonds.bond_key, late.counts_from
),

by_rating as (
    select
        rated.bond_key,
        coalesce(starts.stated_date, rated.from_date) as from_date,
        coalesce(ends.stated_date, rated.until_date) as until_date
    from {{ ref('default_spells') }} as rated
    left join late_ratings as starts on rated.bond_key = starts.bond_key and rated.from_date = starts.counts_from
    left join late_ratings as ends on rated.bond_key = ends.bond_key and rated.until_date = ends.counts_from
    where not rated.is_event
),

spells as (
    select * from by_event
    union all
    select * from by_rating
    where from_date < until_date
),

redeemed as (
    select
        bond_key,
        redemption_date,
        max(outstanding_before) as outstanding_before,
        min(outstanding_before * (1 - fraction)) as outstanding_after,
        {{ exact_sum('outstanding_before * fraction * price', 14) }} as principal
    from {{ ref('redemptions') }}
    group by bond_key, redemption_date
),

change_dates as (
    select bond_key, {{ start_of_time() }} as from_date from bonds
    union distinct
    select bond_key, from_date from spells
    union distinct
    select bond_key, until_date from spells
    where until_date < {{ end_of_time() }}
    union distinct
    select bond_key, unnest([from_date, until_date]) from periods
    union distinct
    select bond_key, redemption_date from redeemed
),

flat_dates as (
    select dates.* from change_dates as dates
    semi join spells
        on
            dates.bond_key = spells.bond_key
            and dates.from_date >= spells.from_date
            and dates.from_date < spells.until_date
),

changes as (
    select
        dates.bond_key,
        dates.from_date,
        coalesce(periods.day_count, 'ACT/360') as day_count,
        coalesce(periods.is_month_end, false) as is_month_end,
        coalesce(periods.count_from, dates.from_date) as count_from,
        coalesce(periods.year_days, 360) as year_days,
        coalesce(periods.years_before, 0) as years_before,
        -- In default, nothing accrues and no coupon is paid. Missed coupons are not made up.
        case when flat.bond_key is null and dates.from_date < periods.until_date then periods.coupon_rate else 0 end
            as coupon_rate,
        case when flat.bond_key is null then coalesce(ended.coupon_rate * ended.coupon_years, 0) else 0 end as coupon,
        coalesce(redeemed.outstanding_after, 1) as outstanding,
        case
            when redeemed.redemption_date = dates.from_date then redeemed.outstanding_before
            else outstanding
        end as outstanding_before,
        case when redeemed.redemption_date = dates.from_date then redeemed.principal else 0 end as principal
    from change_dates as dates
    left join flat_dates as flat on dates.bond_key = flat.bond_key and dates.from_date = flat.from_date
    asof left join periods on dates.bond_key = periods.bond_key and dates.from_date >= periods.from_date
    asof left join redeemed on dates.bond_key = redeemed.bond_key and dates.from_date >= redeemed.redemption_date
    left join periods as ended on dates.bond_key = ended.bond_key and dates.from_date = ended.until_date
),

-- The coupon is paid first, on everything held. What is redeemed then takes its accrued interest with it.
paid as (
    select
        *,
        outstanding_before * coupon
        + (outstanding_before - outstanding) * {{ accrued_interest('changes', 'from_date') }} as interest
    from changes
)

select
    paid.bond_key,
    paid.from_date,
    lead(paid.from_date, 1, {{ end_of_time() }}) over by_bond as until_date,
    paid.coupon_rate,
    {{ accrual_terms('paid') }},
    paid.outstanding,
    {{ exact_sum('paid.coupon', 14, 'over by_bond') }} as coupons_to_date,
    {{ exact_sum('paid.interest', 14, 'over by_bond') }} as interest_to_date,
    {{ exact_sum('paid.principal', 14, 'over by_bond') }} as principal_to_date
from paid
window by_bond as (partition by paid.bond_key order by paid.from_date)
