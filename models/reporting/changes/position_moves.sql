-- Each position beside what had become of last month's. Those that only drifted are summed, as they trade alike.
with rebalances as (
    select
        rebalance_key,
        rebalance_date,
        next_rebalance_date,
        rebalance_key + 1 as next_key,
        lead(family) over (order by rebalance_key) = family as has_next
    from {{ ref('rebalances') }}
),

-- Among the baskets of one screen, or of one portfolio with its own weights, a bond is in one at a time.
baskets as (
    select basket_key, min(basket_key) over (partition by screen, own_portfolio_id) as first_basket_key
    from {{ ref('baskets') }}
),

asks as (
    select distinct prices.bond_id, prices.price_date, prices.ask_price - prices.price as spread
    from {{ vendor_prices() }} as prices
    semi join rebalances on prices.price_date = rebalances.rebalance_date
    where prices.ask_price > 0 and prices.ask_price >= prices.price
),

-- Half the gap between bid and ask, as a share of the bond's value.
costs as (
    select
        valuations.bond_key,
        valuations.valuation_date as rebalance_date,
        least(asks.spread / 2 / (valuations.price + valuations.accrued), 1) as half_spread
    from {{ ref('valuations') }} as valuations
    inner join (asks inner join {{ ref('bonds') }} as bonds on asks.bond_id = bonds.bond_id)
        on valuations.bond_key = bonds.bond_key and valuations.valuation_date = asks.price_date
    where valuations.price + valuations.accrued > 0
),

bought as not materialized (
    select positions.*, baskets.first_basket_key, rebalances.* exclude (rebalance_key, rebalance_date)
    from {{ ref('positions') }} as positions
    inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join baskets on positions.basket_key = baskets.basket_key
),

-- The pro-forma is valued before its day. A bond that will be cash by then is not one that it sells.
redeemed as (
    select distinct segments.period_key, segments.bond_key
    from {{ ref('holding_segments') }} as segments
    inner join {{ ref('rebalances') }} as running
        on
            segments.period_key = running.period_key
            and segments.from_date <= running.next_rebalance_date
            and segments.until_date > running.next_rebalance_date
    where running.held_until_date < running.next_rebalance_date and segments.held_fraction = 0
),

held as (
    select
        bought.first_basket_key,
        bought.next_key as rebalance_key,
        bought.next_rebalance_date as rebalance_date,
        bought.bond_key,
        bought.basket_key,
        bought.par_amount * bought.awf * ends.held_fraction as quantity,
        bought.par_amount * bought.awf
        * if(redeemed.bond_key is null, {{ ending_usd_per_par('bought', 'ends') }}, 0) as market_value
    from bought
    inner join {{ ref('period_ends') }} as ends
        on bought.period_key = ends.period_key and bought.bond_key = ends.bond_key
    left join redeemed on bought.period_key = redeemed.period_key and bought.bond_key = redeemed.bond_key
    where bought.has_next
),

moves as (
    select
        rebalance_key,
        bond_key,
        coalesce(bought.rebalance_date, held.rebalance_date) as rebalance_date,
        held.basket_key as old_basket_key,
        bought.basket_key as new_basket_key,
        held.basket_key = bought.basket_key and held.quantity = bought.par_amount * bought.awf as has_drifted,
        coalesce(held.market_value, 0) as old_value,
        coalesce(bought.par_amount * bought.awf * bought.closing_usd_per_par, 0) as new_value
    from bought
    full join held using (first_basket_key, rebalance_key, bond_key)
),

sums as (
    select
        moves.rebalance_key,
        moves.old_basket_key,
        moves.new_basket_key,
        case when moves.has_drifted is not true then moves.bond_key end as moved_bond_key,
        {{ exact_sum('moves.old_value') }} as old_value,
        {{ exact_sum('moves.new_value') }} as new_value,
        {{ exact_sum('(moves.old_value + moves.new_value) * costs.half_spread') }} as cost,
        {{ exact_sum('if(costs.half_spread is null, 0, moves.old_value + moves.new_value)') }} as quoted_value
    from moves
    left join costs using (bond_key, rebalance_date)
    group by all
)

select
    * exclude (cost, quoted_value),
    cost / nullif(old_value + new_value, 0) as half_spread,
    quoted_value / nullif(old_value + new_value, 0) as quoted_share
from sums
