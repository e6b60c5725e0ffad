-- The next business day, valued at the last close's prices. Intraday levels only need to add the price moves.
with next_days as (
    select
        rebalances.rebalance_key,
        rebalances.period_key,
        rebalances.held_until_date as close_date,
        min(days.calendar_date) as trading_date
    from {{ ref('rebalances') }} as rebalances
    inner join {{ ref('business_days') }} as days
        on rebalances.calendar = days.calendar and rebalances.held_until_date < days.calendar_date
    where
        rebalances.family = 'sp500'
        and not rebalances.is_proforma
        and rebalances.held_until_date < rebalances.next_rebalance_date
    group by rebalances.rebalance_key, rebalances.period_key, rebalances.held_until_date
),

positions as (
    select * from {{ ref('index_positions') }}
    where
        index_id in ('sp500', 'sp500_ig')
        and rebalance_key = (select next_days.rebalance_key from next_days)
),

closes as (
    select * from {{ ref('valuations') }}
    where valuation_date = (select next_days.close_date from next_days)
)

select
    positions.index_id,
    bonds.bond_id,
    next_days.close_date,
    next_days.trading_date,
    positions.par_amount * positions.awf * segments.held_fraction as held_par,
    closes.price as close_price,
    positions.par_amount * positions.awf * (ends.market_usd_per_par + ends.cash_usd_per_par) as close_value,
    positions.par_amount * positions.awf / 100 * (
        segments.held_fraction * (closes.price + {{ accrued_interest('segments', 'next_days.trading_date') }})
        + segments.principal_cash + segments.interest_cash
    ) as opening_value
from positions
inner join next_days on positions.rebalance_key = next_days.rebalance_key
inner join {{ ref('holding_segments') }} as segments
    on
        next_days.period_key = segments.period_key
        and positions.bond_key = segments.bond_key
        and next_days.trading_date >= segments.from_date
        and next_days.trading_date < segments.until_date
inner join {{ ref('period_ends') }} as ends
    on next_days.period_key = ends.period_key and positions.bond_key = ends.bond_key
inner join closes on positions.bond_key = closes.bond_key
inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
order by positions.index_id, bonds.bond_id
