-- Every bond on every screen, with its profile: all that the catalog's filters can tell about it.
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
    {{ all_screens() }}
),

profiled as (
    select
        screened.rebalance_key,
        screened.bond_key,
        screened.failed_rules,
        screened.assumption_key,
        screened.parent_version,
        screened.amount_outstanding as par_amount,
        screened.closing_usd_per_par,
        case
            when edges.weights_set_on = 'reference_date' then screened.reference_usd_per_par
            else screened.closing_usd_per_par
        end as fixing_usd_per_par,
        screened.screen,
        screened.notch,
        screened.failed_rules is null as is_screened_in,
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
        -- A bond that the committee has ruled on is a profile of its own.
        decided.rebalance_key as decided_rebalance_key,
        decided.bond_key as decided_bond_key
    from screened
    inner join edges on screened.screen = edges.screen
    left join decided
        on
            screened.screen = decided.screen
            and screened.rebalance_key = decided.rebalance_key
            and screened.bond_key = decided.bond_key
)

select
    *,
    hash({{ profile_columns() }}) as profile_key
from profiled
