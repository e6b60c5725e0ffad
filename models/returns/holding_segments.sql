-- Coupon periods and redemptions are resolved here, once for each held bond and month, so that a day's value
-- takes one join and a little arithmetic.
with held as (
    select distinct
        rebalances.period_key,
        rebalances.rebalance_date,
        rebalances.next_rebalance_date,
        positions.bond_key
    from {{ ref('positions') }} as positions
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key
    where not rebalances.is_proforma
),

timeline as (
    select * from {{ ref('bond_timeline') }}
)

select
    held.period_key,
    held.bond_key,
    timeline.from_date,
    timeline.until_date,
    timeline.coupon_rate,
    {{ accrual_terms('timeline') }},
    timeline.outstanding / opening.outstanding as held_fraction,
    timeline.coupons_to_date - opening.coupons_to_date as coupons_paid,
    (timeline.interest_to_date - opening.interest_to_date) / opening.outstanding as interest_cash,
    (timeline.principal_to_date - opening.principal_to_date) / opening.outstanding as principal_cash
from held
inner join timeline as opening
    on
        held.bond_key = opening.bond_key
        and held.rebalance_date >= opening.from_date
        and held.rebalance_date < opening.until_date
inner join timeline
    on
        held.bond_key = timeline.bond_key
        and held.next_rebalance_date >= timeline.from_date
        and held.rebalance_date < timeline.until_date
order by held.period_key, held.bond_key
