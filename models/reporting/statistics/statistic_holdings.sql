{{ config(materialized='view') }}

-- Each position at its rebalance, and what is left of it on later days. The pro-forma is valued on the latest.
with rebalances as (
    select * from {{ ref('rebalances') }}
),

later_days as (
    select distinct days.period_key, days.valuation_date from {{ ref('period_days') }} as days
    inner join rebalances on days.period_key = rebalances.period_key
    where
        (days.has_statistics or days.valuation_date = rebalances.held_until_date)
        and days.valuation_date not in (rebalances.rebalance_date, rebalances.next_rebalance_date)
),

left_over as (
    select segments.period_key, segments.bond_key, later_days.valuation_date, segments.held_fraction
    from {{ ref('holding_segments') }} as segments
    inner join later_days
        on
            segments.period_key = later_days.period_key
            and segments.from_date <= later_days.valuation_date
            and segments.until_date > later_days.valuation_date
    where segments.held_fraction > 0
),

positions as not materialized (
    select * from {{ ref('positions') }}
),

own_lists as (
    select baskets.basket_key, lists.* from {{ ref('fund_lists') }} as lists
    inner join {{ ref('baskets') }} as baskets on lists.portfolio_id = baskets.own_portfolio_id
    where lists.is_own
),

own_days as (
    select own_lists.basket_key, own_lists.rebalance_date, own_lists.taken_on, later_days.*
    from own_lists
    inner join later_days
        on
            own_lists.period_key = later_days.period_key
            and own_lists.taken_on <= later_days.valuation_date
            and own_lists.until_date > later_days.valuation_date
)

select
    positions.*,
    rebalances.closing_date as statistic_date,
    positions.par_amount * positions.awf as quantity
from positions
inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
union all
select
    positions.*,
    left_over.valuation_date,
    positions.par_amount * positions.awf * left_over.held_fraction
from positions
inner join left_over on positions.period_key = left_over.period_key and positions.bond_key = left_over.bond_key
anti join own_days on positions.basket_key = own_days.basket_key and left_over.valuation_date = own_days.valuation_date
union all by name
select
    own.basket_key,
    own.period_key,
    own.rebalance_key,
    own_days.rebalance_date,
    own.bond_key,
    own.notch,
    own.parent_version,
    own.price_date as statistic_date,
    own.par_amount * own.held_fraction as quantity
from {{ ref('fund_days') }} as own
inner join own_days
    on
        own.basket_key = own_days.basket_key
        and own.taken_on = own_days.taken_on
        and own.price_date = own_days.valuation_date
where own.held_fraction > 0
