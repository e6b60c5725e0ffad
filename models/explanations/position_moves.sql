-- Each position beside what had become of last month's. Those that only drifted are summed, as they trade alike.
with rebalances as (
    select * from {{ ref('rebalances') }}
    where not is_proforma
),

bought as (
    select positions.* from {{ ref('positions') }} as positions
    semi join rebalances on positions.rebalance_key = rebalances.rebalance_key
),

held as (
    select
        bought.sleeve_key,
        following.rebalance_key,
        bought.bond_key,
        bought.basket_key,
        bought.par_amount * bought.awf * ends.held_fraction as quantity,
        bought.par_amount * bought.awf * ends.market_usd_per_par as market_value
    from bought
    inner join rebalances on bought.rebalance_key = rebalances.rebalance_key
    inner join rebalances as following
        on rebalances.family = following.family and rebalances.rebalance_key + 1 = following.rebalance_key
    inner join {{ ref('period_ends') }} as ends
        on rebalances.period_key = ends.period_key and bought.bond_key = ends.bond_key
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
full join held using (sleeve_key, rebalance_key, bond_key)
group by all
