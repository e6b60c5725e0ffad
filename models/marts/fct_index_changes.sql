{{ config(materialized='view') }}

with eligibility as not materialized (
    select * from {{ ref('eligibility') }}
)

select
    indices.index_id,
    indices.rebalance_date,
    latest.bond_id,
    case when changes.is_addition then 'add' else 'delete' end as change,
    case
        when latest.is_added then 'committee: ' || latest.override_reason
        when not changes.is_addition
            then concat_ws(
                '; ',
                'fails ' || array_to_string(latest.failed_rules, ', '),
                latest.step,
                'committee: ' || latest.override_reason
            )
        when latest.step is not null then latest.step
        when earlier.bond_id is null then 'first rebalance'
        when list_contains(earlier.failed_rules, 'issued') then 'new issue'
        else 'now passes ' || array_to_string(earlier.failed_rules, ', ')
    end as reason
from {{ ref('index_rebalances') }} as indices
inner join {{ ref('portfolio_changes') }} as changes
    on indices.portfolio_id = changes.portfolio_id and indices.rebalance_key = changes.rebalance_key
inner join eligibility as latest
    on
        indices.index_id = latest.index_id
        and indices.rebalance_date = latest.rebalance_date
        and changes.bond_key = latest.bond_key
left join eligibility as earlier
    on
        indices.index_id = earlier.index_id
        and indices.rebalance_date = earlier.next_rebalance_date
        and latest.bond_id = earlier.bond_id
