{{ config(materialized='view') }}

with indices as not materialized (
    select * from {{ ref('indices') }}
    where missing_tables is null
),

rebalances as (
    select * from {{ ref('rebalances') }}
),

-- Each screen meets its own indices, so that a query for one index runs one screen.
snapshots as (
    {% for screen in screen_names() %}
        {% if not loop.first %}union all{% endif %}
        select
            indices.index_id,
            screened.*
        from ({{ screen_rows(screen) }}) as screened
        inner join indices on indices.screen = '{{ screen }}'
    {% endfor %}
),

filtered as (
    select
        indices.index_id,
        indices.portfolio_id,
        snapshots.rebalance_key,
        snapshots.rebalance_date,
        snapshots.next_rebalance_date,
        snapshots.is_proforma,
        snapshots.bond_key,
        snapshots.bond_id,
        snapshots.notch,
        snapshots.failed_rules as screen_failures,
        {{ index_filters('indices', 'snapshots') }}
    from snapshots
    inner join indices on snapshots.index_id = indices.index_id
),

screened as (
    select
        index_id,
        portfolio_id,
        rebalance_key,
        rebalance_date,
        next_rebalance_date,
        is_proforma,
        bond_key,
        bond_id,
        notch,
        nullif(concat_ws('|', screen_failures, {{ failed_rules() }}), '') as failed_rules
    from filtered
    union all
    -- Outside its life a bond is not screened, and has only that as its reason.
    select
        indices.index_id,
        indices.portfolio_id,
        rebalances.rebalance_key,
        rebalances.rebalance_date,
        rebalances.next_rebalance_date,
        rebalances.is_proforma,
        bonds.bond_key,
        bonds.bond_id,
        null,
        case
            when bonds.issue_date > rebalances.rebalance_date then 'issued'
            when bonds.end_date < least(bonds.repaid_date, bonds.funge_date) then 'committee_removal'
            else 'not_redeemed'
        end
    from indices
    inner join rebalances on indices.family = rebalances.family
    cross join {{ ref('bonds') }} as bonds
    where not ({{ is_screened('bonds', 'rebalances') }})
),

judged as (
    select
        screened.* exclude (failed_rules),
        verdicts.step,
        coalesce(decisions.is_added, false) as is_added,
        coalesce(decisions.reason, removals.reason) as override_reason,
        list_filter(string_split(concat_ws(
            '|',
            screened.failed_rules,
            verdicts.failed_rules,
            case when not decisions.is_added then 'committee_exclusion' end
        ), '|'), lambda name: name <> '') as rules
    from screened
    left join {{ ref('selection_verdicts') }} as verdicts using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_removals') }} as removals
        on
            screened.rebalance_key = removals.rebalance_key
            and screened.bond_key = removals.bond_key
            and screened.rebalance_date >= removals.removal_date
)

select
    * exclude (rules),
    is_added or len(rules) = 0 as is_member,
    case when is_added then [] else rules end as failed_rules,
    case when is_added then rules else [] end as waived_rules
from judged
