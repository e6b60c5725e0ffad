-- The bonds that pass a screen, each with its profile: all that the catalog's filters can tell about it.
-- Millions of bond-months share some thousands of profiles, so filters are tried on those instead.
with edges as (
    select
        screen,
        list(distinct maturity_above_months) || list(distinct maturity_up_to_months) as term_edges,
        list(distinct min_amount) as amount_edges,
        list(distinct min_oas_bp) as oas_edges,
        bool_or(domicile is not null) as reads_domicile,
        bool_or(coalesce(sectors, excluded_sectors) is not null) as reads_sector,
        bool_or(equity_index is not null) as reads_equity_indices,
        any_value(weights_set_on) as weights_set_on
    from {{ ref('portfolios') }}
    group by screen
),

decided as (
    select distinct screen, rebalance_key, bond_key from {{ ref('committee_decisions') }}
),

passed as (
    select screen, rebalance_key, bond_key, notch, failed_rules from {{ ref('screened_bonds') }}
    where failed_rules is null
    union all
    select screened.screen, screened.rebalance_key, screened.bond_key, screened.notch, screened.failed_rules
    from {{ ref('screened_bonds') }} as screened
    semi join decided using (screen, rebalance_key, bond_key)
    where screened.failed_rules is not null
),

profiled as (
    select
        passed.rebalance_key,
        passed.bond_key,
        snapshots.parent_version,
        snapshots.amount_outstanding as par_amount,
        snapshots.closing_usd_per_par,
        case
            when edges.weights_set_on = 'reference_date' then snapshots.reference_usd_per_par
            else snapshots.closing_usd_per_par
        end as fixing_usd_per_par,
        passed.screen,
        passed.notch,
        passed.failed_rules is null as is_screened_in,
        snapshots.currency,
        -- Each figure moves to the nearest edge that leaves it on the same side of every filter.
        coalesce(
            list_min(list_filter(edges.term_edges, lambda edge: edge >= snapshots.term_months)), 1000000
        ) as term_months,
        list_max(list_filter(edges.amount_edges, lambda edge: edge <= snapshots.amount_outstanding))
            as amount_outstanding,
        list_max(list_filter(edges.oas_edges, lambda edge: edge <= snapshots.oas_bp)) as oas_bp,
        case when edges.reads_domicile then snapshots.is_us_issued end as is_us_issued,
        case when edges.reads_sector then snapshots.gics_sector end as gics_sector,
        case when edges.reads_equity_indices then snapshots.equity_indices end as equity_indices,
        -- A bond that the committee has ruled on is a profile of its own.
        decided.rebalance_key as decided_rebalance_key,
        decided.bond_key as decided_bond_key
    from passed
    inner join edges on passed.screen = edges.screen
    inner join {{ ref('bond_snapshots') }} as snapshots
        on passed.rebalance_key = snapshots.rebalance_key and passed.bond_key = snapshots.bond_key
    left join decided
        on
            passed.screen = decided.screen
            and passed.rebalance_key = decided.rebalance_key
            and passed.bond_key = decided.bond_key
)

select
    *,
    hash({{ profile_columns() }}) as profile_key
from profiled
