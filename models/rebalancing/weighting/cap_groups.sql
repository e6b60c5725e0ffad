-- depends_on: {{ ref('member_gate') }}
select
    portfolio_id,
    rebalance_key,
    cap_group,
    cap,
    {{ exact_sum('uncapped_size', 14) }} as uncapped_size
from {{ ref('members') }}
where cap is not null
group by portfolio_id, rebalance_key, cap_group, cap
