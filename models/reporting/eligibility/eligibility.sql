{{ config(materialized='view') }}

-- Were this stored once for its two readers, DuckDB 1.4 could not pass a reader's filters on to the large tables.
with indices as not materialized (
    select * from {{ ref('indices') }}
    where missing_tables is null
),

index_rebalances as (
    select indices.*, rebalances.rebalance_key, rebalances.rebalance_date, rebalances.is_proforma
    from indices
    inner join {{ ref('rebalances') }} as rebalances on indices.family = rebalances.family
    where coalesce(rebalances.rebalance_date <= indices.end_date, true)
),

judges as (
    select verdicts.profile_key, indices.index_id, indices.portfolio_id, indices.end_date
    from {{ ref('profile_verdicts') }} as verdicts
    inner join indices on verdicts.portfolio_id = indices.portfolio_id
),

-- Each large table meets the bonds in a step of its own. Otherwise a reader's DuckDB would join the indices to the
-- bonds first, and lose the filter on the date by which it skips most of the large table.
screened as (
    select screened.*, bonds.bond_id from {{ ref('screened_bonds') }} as screened
    inner join {{ ref('bonds') }} as bonds on screened.bond_key = bonds.bond_key
),

unscreened as (
    select unscreened.*, bonds.bond_id, bonds.first_issue_date from {{ ref('unscreened_bonds') }} as unscreened
    inner join {{ ref('bonds') }} as bonds on unscreened.bond_key = bonds.bond_key
),

in_indices as (
    select screened.*, judges.index_id, judges.portfolio_id
    from screened
    inner join judges on screened.profile_key = judges.profile_key
    where coalesce(screened.rebalance_date <= judges.end_date, true)

    union all by name

    select
        index_rebalances.index_id,
        index_rebalances.portfolio_id,
        index_rebalances.rebalance_key,
        index_rebalances.is_proforma,
        unscreened.rebalance_date,
        unscreened.bond_key,
        unscreened.bond_id,
        unscreened.rule as unscreened_rule
    from unscreened
    inner join index_rebalances on unscreened.rebalance_date = index_rebalances.rebalance_date
    where
        unscreened.rule <> 'issued'
        or unscreened.first_issue_date > unscreened.rebalance_date + {{ days_early('index_rebalances.family') }}
),

judged as (
    {{ with_verdicts('in_indices') }}
)

select
    judged.index_id,
    judged.rebalance_date,
    judged.bond_id,
    judged.is_added or judged.is_kept or len(judged.rules) = 0 as is_member,
    list_slice(judged.rules, 1, case when judged.is_added or judged.is_kept then 0 else 99 end) as failed_rules,
    list_slice(judged.rules, 1, case when judged.is_added or judged.is_kept then 99 else 0 end) as waived_rules,
    judged.override_reason,
    judged.step as selection_step,
    scale.rating as composite_rating,
    judged.is_proforma
from judged
left join {{ ref('rating_scale') }} as scale on judged.notch = scale.notch
