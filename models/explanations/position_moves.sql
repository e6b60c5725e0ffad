-- Each position beside what had become of last month's. Those that only drifted are summed, as they trade alike.
with rebalances as (
    select
        rebalance_key,
        rebalance_key + 1 as next_key,
        lead(family) over (order by rebalance_key) = family as has_ended
    from {{ ref('rebalances') }}
    where not is_proforma
),

-- Among the baskets of one screen, or of one portfolio with its own weights, a bond is in one at a time.
baskets as (
    select basket_key, min(basket_key) over (partition by screen, own_portfolio_id) as first_basket_key
    from {{ ref('baskets') }}
),

bought as not materialized (
    select positions.*, baskets.first_basket_key, rebalances.next_key, rebalances.has_ended
    from {{ ref('positions') }} as positions
    inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join baskets on positions.basket_key = baskets.basket_key
),

held as (
    select
        bought.first_basket_key,
        bought.next_key as rebalance_key,
        bought.bond_key,
        bought.basket_key,
        bought.par_amount * bought.awf * ends.held_fraction as quantity,
        bought.par_amount * bought.awf * ends.market_usd_per_par as market_value
    from bought
    inner join {{ ref('period_ends') }} as ends
        on bought.period_key = ends.period_key and bought.bond_key = ends.bond_key
    where bought.has_ended
)

select
    rebalance_key,
    held.basket_key as old_basket_key,
    bought.basket_key as new_basket_key,
    case
        when held.basket_key = bought.basket_key and held.quantity = bought.par_amount * bought.awf then null
        else bond_key
    end as moved_bond_key,
    {{ exact_sum('coalesce(held.market_value, 0)') }} as old_value,
    {{ exact_sum('coalesce(bought.par_amount * bought.awf * bought.closing_usd_per_par, 0)') }} as new_value
from bought
full join held using (first_basket_key, rebalance_key, bond_key)
group by all
