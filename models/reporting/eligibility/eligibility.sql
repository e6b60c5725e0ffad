{{ config(materialized='view') }}

-- A join to a step, so that a reader's DuckDB keeps this order and starts from the large table, whose date it filters.
with named as (
    select
        screened.*,
        bonds.bond_id
    from {{ ref('screened_bonds') }} as screened
    inner join {{ ref('bonds') }} as bonds on screened.bond_key = bonds.bond_key
),

verdicts as (
    select
        indices.index_id,
        verdicts.*
    from {{ ref('profile_verdicts') }} as verdicts
    inner join {{ ref('indices') }} as indices on verdicts.portfolio_id = indices.portfolio_id
    where indices.missing_tables is null
),

filtered as (
    select
        named.*,
        verdicts.index_id,
        verdicts.portfolio_id,
        verdicts.rules as filter_rules
    from named
    inner join verdicts on named.profile_key = verdicts.profile_key
),

screened as (
    select
        filtered.*,
        failures.rules || filtered.filter_rules as rules
    from filtered
    inner join {{ ref('screen_failures') }} as failures
        on filtered.screen = failures.screen and filtered.failures = failures.failures
),

index_rebalances as (
    select indices.index_id, indices.family, rebalances.rebalance_key, rebalances.rebalance_date, rebalances.is_proforma
    from {{ ref('indices') }} as indices
    inner join {{ ref('rebalances') }} as rebalances on indices.family = rebalances.family
    where indices.missing_tables is null
),

unscreened as (
    select
        unscreened.*,
        bonds.bond_id,
        bonds.issue_date
    from {{ ref('unscreened_bonds') }} as unscreened
    inner join {{ ref('bonds') }} as bonds on unscreened.bond_key = bonds.bond_key
),

judged as (
    {{ with_decisions('screened') }}

    union all by name

    select
        index_rebalances.index_id,
        unscreened.rebalance_date,
        index_rebalances.is_proforma,
        unscreened.bond_id,
        [unscreened.rule] as rules,
        false as is_added,
        removals.reason as override_reason
    from unscreened
    inner join index_rebalances on unscreened.rebalance_date = index_rebalances.rebalance_date
    left join {{ ref('committee_removals') }} as removals
        on
            index_rebalances.rebalance_key = removals.rebalance_key
            and unscreened.bond_key = removals.bond_key
            and unscreened.rebalance_date >= removals.removal_date
    where
        unscreened.rule <> 'issued'
        or unscreened.issue_date > unscreened.rebalance_date + {{ days_early('index_rebalances.family') }}
)

select
    judged.index_id,
    judged.rebalance_date,
    judged.bond_id,
    judged.is_added or len(judged.rules) = 0 as is_member,
    list_slice(judged.rules, 1, case when judged.is_added then 0 else 99 end) as failed_rules,
    list_slice(judged.rules, 1, case when judged.is_added then 99 else 0 end) as waived_rules,
    judged.override_reason,
    judged.step as selection_step,
    scale.rating as composite_rating,
    judged.is_proforma
from judged
left join {{ ref('rating_scale') }} as scale on judged.notch = scale.notch
