{{ config(database=store()) }}

select
    snapshots.rebalance_key,
    snapshots.rebalance_date,
    issuers.parent_id,
    snapshots.currency,
    {{ exact_sum('snapshots.amount_outstanding') }} as parent_amount
from {{ ref('bond_snapshots') }} as snapshots
inner join {{ ref('issuer_history') }} as issuers on snapshots.issuer_version = issuers.issuer_version
where snapshots.issue_date <= snapshots.as_of_date and snapshots.retired_date > snapshots.rebalance_date
group by snapshots.rebalance_key, snapshots.rebalance_date, issuers.parent_id, snapshots.currency
order by snapshots.rebalance_key
