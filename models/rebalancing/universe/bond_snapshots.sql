{{ config(materialized='view') }}

select
    snapshots.* exclude (removal_date),
    coalesce(snapshots.removal_date, {{ end_of_time() }}) as removal_date,
    rebalances.family,
    rebalances.next_rebalance_date,
    rebalances.is_proforma,
    rebalances.is_closed,
    rebalances.scheduled_date,
    rebalances.next_scheduled_date,
    rebalances.as_of_date,
    coalesce(rebalances.settlement_lag, 0) as settlement_lag,
    {{ term_columns() }},
    bonds.default_date,
    bonds.repaid_date,
    bonds.end_date,
    {{ retired_date('bonds', 'rebalances') }} as retired_date,
    history.amount_outstanding,
    history.sp_notch,
    history.moodys_notch,
    history.fitch_notch,
    snapshots.default_event_date is not null or history.is_rated_d or history.is_selective_default as is_in_default,
    {{ banded_maturity('terms', 'rebalances') }} as banded_maturity_date,
    {{ months_until('rebalances.scheduled_date', 'banded_maturity_date') }} as term_months,
    issuers.issuer_type,
    issuers.is_spv,
    issuers.country_of_incorporation,
    issuers.country_of_risk,
    issuers.country_of_incorporation = 'US' as is_us_issued,
    parents.parent_id,
    parents.parent_key,
    parents.parent_name,
    parents.equity_indices,
    {{ sector_in_force('parents', 'rebalances') }} as gics_sector
from {{ ref('snapshot_keys') }} as snapshots
inner join {{ ref('rebalances') }} as rebalances on snapshots.rebalance_key = rebalances.rebalance_key
inner join {{ ref('bond_terms') }} as terms on snapshots.terms_key = terms.terms_key
inner join {{ ref('bonds') }} as bonds on snapshots.bond_key = bonds.bond_key
inner join {{ ref('bond_history') }} as history on snapshots.bond_version = history.bond_version
left join {{ ref('issuer_history') }} as issuers on snapshots.issuer_version = issuers.issuer_version
left join {{ ref('issuer_history') }} as parents on snapshots.parent_version = parents.issuer_version
