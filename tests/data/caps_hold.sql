with weights as (
    select
        members.portfolio_id,
        members.rebalance_key,
        members.cap,
        sum(weighted.awf * members.market_value) as group_value
    from {{ ref('members') }} as members
    inner join {{ ref('weighted_members') }} as weighted using (portfolio_id, rebalance_key, bond_key)
    where members.cap is not null
    group by members.portfolio_id, members.rebalance_key, members.cap, members.cap_group
    having group_value > 0
)

-- With too few issuers or currencies to meet the cap, they are weighted equally.
select
    portfolio_id,
    rebalance_key
from weights
group by portfolio_id, rebalance_key, cap
having max(group_value) / sum(group_value) > greatest(cap, 1 / count(*)) + 1e-10
