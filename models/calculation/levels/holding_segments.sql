{{ config(database=store()) }}

-- Coupon periods and redemptions are resolved here, once for each held bond and month, so that a day's value
-- takes one join and a little arithmetic. A segment's dates are those of the days whose values it gives.
with periods as (
    select distinct
        period_key,
        rebalance_date,
        {{ settlement_columns() }},
        {{ settled('rebalances', 'rebalance_date') }} as opening_date,
        {{ settled('rebalances', 'next_rebalance_date') }} as ending_date
    from {{ ref('rebalances') }} as rebalances
),

held_bonds as (
    select period_key, bond_key from {{ ref('positions') }}
    union distinct
    select period_key, bond_key from {{ ref('fund_positions') }}
    where bond_key is not null
),

held as (
    select * from held_bonds inner join periods using (period_key)
),

timeline as (
    select * from {{ ref('bond_timeline') }}
),

sales as (
    select distinct removals.period_key, removals.bond_key, removals.removal_date, removals.price
    from {{ ref('committee_removals') }} as removals
    inner join {{ ref('rebalances') }} as rebalances on removals.rebalance_key = rebalances.rebalance_key
    where removals.removal_date > rebalances.rebalance_date
),

ends as (
    select bond_key, redemption_date, max(price) as price from {{ ref('redemptions') }}
    where fraction = 1 and outstanding_before > 0
    group by bond_key, redemption_date
),

-- A list that stands as traded may have a bond that, as is now known, was repaid by its settlement. It is then cash.
repaid as (
    select
        periods.period_key,
        valuations.bond_key,
        periods.rebalance_date + 1 as removal_date,
        if(valuations.outstanding = 0, valuations.price, ends.price) as price
    from {{ ref('valuations') }} as valuations
    inner join periods on valuations.valuation_date = periods.rebalance_date
    left join ends
        on
            valuations.bond_key = ends.bond_key
            and ends.redemption_date between periods.rebalance_date + 1 and periods.opening_date
    where valuations.outstanding = 0 or ends.bond_key is not null
),

segments as (
    select
        held.period_key,
        held.bond_key,
        {{ first_settling('held', 'timeline.from_date') }} as from_date,
        {{ first_settling('held', 'timeline.until_date') }} as until_date,
        case when held.settlement_days is not null then timeline.from_date end as event_date,
        timeline.coupon_rate,
        {{ accrual_terms('timeline') }},
        if(opening.outstanding = 0, 1, timeline.outstanding / opening.outstanding) as held_fraction,
        timeline.coupons_to_date - opening.coupons_to_date as coupons_paid,
        {% for kind in ['interest', 'principal'] %}
            coalesce((timeline.{{ kind }}_to_date - opening.{{ kind }}_to_date) / nullif(opening.outstanding, 0), 0)
                as {{ kind }}_cash,
        {% endfor %}
        coalesce(repaid.removal_date, sales.removal_date) as removal_date,
        {{ settled('held', 'coalesce(repaid.removal_date, sales.removal_date)') }} as sale_settled_on,
        coalesce(repaid.price, sales.price) as removal_price
    from held
    inner join timeline as opening
        on
            held.bond_key = opening.bond_key
            and held.opening_date >= opening.from_date
            and held.opening_date < opening.until_date
    inner join timeline
        on
            held.bond_key = timeline.bond_key
            and held.ending_date >= timeline.from_date
            and held.opening_date < timeline.until_date
    left join sales on held.period_key = sales.period_key and held.bond_key = sales.bond_key
    left join repaid on held.period_key = repaid.period_key and held.bond_key = repaid.bond_key
),

-- The committee's removal cuts a segment in two: from its day on, what was held is cash at its price plus accrued.
cut as (
    select
        *,
        unnest(case
            when removal_date is null or until_date <= removal_date then [false]
            when from_date <= removal_date then [false, true]
            else []
        end) as is_sold
    from segments
    where from_date < until_date  -- all that falls between a month's last business day and its end shows at once
),

computed as not materialized (
    select
        cut.period_key,
        cut.bond_key,
        if(cut.is_sold, cut.removal_date, cut.from_date) as from_date,
        if(cut.is_sold, {{ end_of_time() }}, least(cut.until_date, cut.removal_date)) as until_date,
        case when not cut.is_sold then cut.event_date end as event_date,
        if(cut.is_sold, 0, cut.coupon_rate) as coupon_rate,
        {{ accrual_terms('cut') }},
        if(cut.is_sold, 0, cut.held_fraction) as held_fraction,
        cut.coupons_paid,
        cut.interest_cash + if(cut.is_sold, cut.held_fraction * {{ accrued_interest('cut', 'cut.sale_settled_on') }}, 0)
            as interest_cash,
        cut.principal_cash + if(cut.is_sold, cut.held_fraction * cut.removal_price, 0) as principal_cash
    from cut
)

{{ with_closed_segments('computed', 'held_bonds') }}
order by period_key, bond_key
