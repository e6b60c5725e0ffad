{{ config(materialized='view') }}

with indices as (
    select * from {{ ref('indices') }}
    where missing_tables is null
),

rebalances as (
    select * from {{ ref('rebalances') }}
),

filtered as (
    select
        indices.index_id,
        indices.portfolio_id,
        snapshots.rebalance_key,
        snapshots.bond_key,
        snapshots.bond_id,
        snapshots.notch,
        snapshots.failed_rules as screen_failures,
        case when snapshots.removal_date <= snapshots.rebalance_date then snapshots.removal_reason end
            as removal_reason,
        {{ index_filters('indices', 'snapshots') }}
    from {{ ref('screened_bonds') }} as snapshots
    inner join indices on snapshots.screen = indices.screen
),

screened as (
    select
        index_id,
        portfolio_id,
        rebalance_key,
        bond_key,
        bond_id,
        notch,
        removal_reason,
        nullif(concat_ws('|', screen_failures, {{ failed_rules() }}), '') as failed_rules
    from filtered
    union all
    -- Outside its life a bond is not screened, and has only that as its reason.
    select
        indices.index_id,
        indices.portfolio_id,
        rebalances.rebalance_key,
        bonds.bond_key,
        bonds.bond_id,
        null,
        case when bonds.removal_date <= rebalances.rebalance_date then bonds.removal_reason end,
        case
            when bonds.issue_date > rebalances.rebalance_date then 'issued'
            when bonds.removal_date <= rebalances.rebalance_date then 'committee_removal'
            else 'not_redeemed'
        end
    from indices
    inner join rebalances on indices.family = rebalances.family
    cross join {{ ref('bonds') }} as bonds
    where not ({{ is_screened('bonds', 'rebalances') }})
),

judged as (
    select
        screened.*,
        verdicts.step,
        coalesce(decisions.is_added, false) as is_added,
        coalesce(decisions.reason, screened.removal_reason) as override_reason,
        list_filter(string_split(concat_ws(
            '|',
            screened.failed_rules,
            verdicts.failed_rules,
            case when not decisions.is_added then 'committee_exclusion' end
        ), '|'), lambda name: name <> '') as rules
    from screened
    left join {{ ref('selection_verdicts') }} as verdicts using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
)

select
    judged.index_id,
    judged.rebalance_key,
    rebalances.rebalance_date,
    rebalances.next_rebalance_date,
    rebalances.is_proforma,
    judged.bond_key,
    judged.bond_id,
    judged.notch,
    judged.step,
    judged.override_reason,
    judged.is_added,
    judged.is_added or len(judged.rules) = 0 as is_member,
    case when judged.is_added then [] else judged.rules end as failed_rules,
    case when judged.is_added then judged.rules else [] end as waived_rules
from judged
inner join rebalances on judged.rebalance_key = rebalances.rebalance_key
