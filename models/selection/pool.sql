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

screened as (
    select
        passed.* exclude (failed_rules),
        true as is_screened_in,
        null::integer as decided_bond_key
    from ({{ all_screens("columns('^passes_')") }}) as passed
    anti join decided using (screen, rebalance_key, bond_key)

    union all

    -- A bond that the committee has ruled on is a profile of its own, whether or not it passes.
    select
        ruled.* exclude (failed_rules),
        ruled.failed_rules is null as is_screened_in,
        ruled.bond_key as decided_bond_key
    from {{ ref('screened_bonds') }} as ruled
    semi join decided using (screen, rebalance_key, bond_key)
),

profiled as (
    select
        screened.rebalance_key,
        screened.bond_key,
        screened.parent_version,
        screened.amount_outstanding as par_amount,
        screened.closing_usd_per_par,
        case
            when edges.weights_set_on = 'reference_date' then screened.reference_usd_per_par
            else screened.closing_usd_per_par
        end as fixing_usd_per_par,
        screened.screen,
        screened.notch,
        screened.is_screened_in,
        screened.currency,
        -- Each figure moves to the nearest edge that leaves it on the same side of every filter.
        coalesce(
            list_min(list_filter(edges.term_edges, lambda edge: edge >= screened.term_months)), 1000000
        ) as term_months,
        list_max(list_filter(edges.amount_edges, lambda edge: edge <= screened.amount_outstanding))
            as amount_outstanding,
        list_max(list_filter(edges.oas_edges, lambda edge: edge <= screened.oas_bp)) as oas_bp,
        case when edges.reads_domicile then screened.is_us_issued end as is_us_issued,
        case when edges.reads_sector then screened.gics_sector end as gics_sector,
        case when edges.reads_equity_indices then screened.equity_indices end as equity_indices,
        case when screened.decided_bond_key is not null then screened.rebalance_key end as decided_rebalance_key,
        screened.decided_bond_key
    from screened
    inner join edges on screened.screen = edges.screen
)

select
    *,
    hash({{ profile_columns() }}) as profile_key
from profiled
