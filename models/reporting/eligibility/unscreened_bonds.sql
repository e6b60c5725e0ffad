{{ config(database=store()) }}

with rebalances as (
    select distinct rebalance_date from {{ ref('rebalances') }}
)

select
    rebalances.rebalance_date,
    bonds.bond_key,
    case
        when bonds.first_issue_date > rebalances.rebalance_date then 'issued'
        when bonds.end_date < least(bonds.repaid_date, bonds.funge_date) then 'committee_removal'
        else 'not_redeemed'
    end as rule
from {{ ref('bonds') }} as bonds
cross join rebalances
where not ({{ is_screened('bonds', 'rebalances') }})
