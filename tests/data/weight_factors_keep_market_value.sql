-- An AWF moves value between a portfolio's bonds. It cannot be negative, and must leave their total as it was.
select
    portfolio_id,
    rebalance_key
from {{ ref('weighted_members') }}
group by portfolio_id, rebalance_key
having (
    abs(sum(par_amount * awf * fixing_usd_per_par) / sum(par_amount * fixing_usd_per_par) - 1) < 1e-9
    and bool_and(awf >= 0 and isfinite(awf))
) is not true
