with days as (
    select * from {{ ref('period_days') }}
),

periods as (
    select distinct period_key, rebalance_date, next_rebalance_date from {{ ref('rebalances') }}
    where settlement_days is null
),

redeemed as (
    select
        segments.period_key,
        segments.bond_key,
        min(days.valuation_date) as end_date
    from {{ ref('holding_segments') }} as segments
    inner join days on segments.period_key = days.period_key and segments.from_date <= days.valuation_date
    where segments.held_fraction = 0
    group by segments.period_key, segments.bond_key
)

-- A rebalance day ends one period and opens the next, and families' periods may overlap. The earlier one is shown.
select
    period_key,
    bond_key,
    coalesce(
        max(coalesce(redeemed.end_date, periods.next_rebalance_date)) over (
            partition by bond_key order by period_key rows between unbounded preceding and 1 preceding
        ),
        {{ start_of_time() }}
    ) as shown_after
from {{ ref('period_ends') }}
inner join periods using (period_key)
left join redeemed using (period_key, bond_key)
qualify shown_after <> periods.rebalance_date
