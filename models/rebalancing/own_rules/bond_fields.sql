{{ config(materialized='view') }}

with screens as (
    select distinct screen, rating_method, rating_agencies, price_side from {{ ref('indices') }}
),

-- Everything is as of the reference date. fct_bond_fields describes the columns.
known as (
    select
        screened.screen,
        screens.price_side,
        screened.profile_key,
        screened.rebalance_key,
        screened.bond_key,
        screened.rebalance_date,
        rebalances.scheduled_date,
        rebalances.next_scheduled_date,
        rebalances.as_of_date as reference_date,
        screened.is_proforma,
        terms.bond_id,
        terms.issuer_id,
        terms.currency,
        terms.coupon_type,
        terms.coupon_rate,
        terms.coupon_frequency,
        terms.registration,
        terms.market,
        terms.seniority,
        coalesce(string_split(nullif(terms.features, ''), '|'), []) as features,
        nullif(terms.issue_date, {{ start_of_time() }}) as issue_date,
        nullif(terms.dated_date, {{ start_of_time() }}) as dated_date,
        terms.maturity_date,
        nullif(terms.effective_maturity_date, {{ end_of_time() }}) as effective_maturity_date,
        terms.float_date,
        terms.first_call_date,
        history.amount_outstanding,
        issuers.parent_id,
        issuers.gics_sector,
        issuers.country_of_incorporation,
        issuers.country_of_risk,
        issuers.is_spv,
        coalesce(string_split(issuers.equity_indices, '|'), []) as equity_indices,
        scale.rating,
        screened.notch::integer as notch,
        past.best_past_notch::integer as best_past_notch,
        past.issue_notch::integer as issue_notch,
        history.sp_notch::integer as sp_notch,
        history.moodys_notch::integer as moodys_notch,
        history.fitch_notch::integer as fitch_notch,
        snapshots.oas_bp
    from {{ ref('screened_bonds') }} as screened
    inner join screens on screened.screen = screens.screen
    -- No row is lost. As left joins, a reader's DuckDB keeps their order, and holds only the narrow keys in memory.
    left join {{ ref('snapshot_keys') }} as snapshots
        on
            screened.rebalance_key = snapshots.rebalance_key
            and screened.rebalance_date = snapshots.rebalance_date
            and screened.bond_key = snapshots.bond_key
    inner join {{ ref('rebalances') }} as rebalances
        on screened.rebalance_key = rebalances.rebalance_key and screened.rebalance_date = rebalances.rebalance_date
    left join {{ ref('bond_terms') }} as terms on snapshots.terms_key = terms.terms_key
    left join {{ ref('bond_history') }} as history on snapshots.bond_version = history.bond_version
    left join {{ ref('issuer_history') }} as issuers on snapshots.issuer_version = issuers.issuer_version
    left join {{ ref('rating_scale') }} as scale on screened.notch = scale.notch
    left join {{ ref('past_ratings') }} as past
        on
            snapshots.bond_version = past.bond_version
            and screens.rating_method = past.rating_method
            and screens.rating_agencies = past.rating_agencies
),

days as (
    select distinct as_of_date, rebalance_date from {{ ref('rebalances') }}
),

-- With the rebalance's date beside it, a reader's filter on that date skips most of this large table.
analytics as (
    select valued.bond_key, valued.valuation_date, days.rebalance_date, valued.price, valued.yield_pct, valued.duration
    from {{ ref('bond_analytics') }} as valued
    inner join days on valued.valuation_date = days.as_of_date
)

select
    known.* exclude (price_side),
    parents.parent_amount,
    analytics.price + coalesce(gaps.gap, 0) as price,
    analytics.yield_pct,
    analytics.duration,
    of_issuer.* exclude (issuer_id, from_date, until_date),
    of_bond.* exclude (bond_id, from_date, until_date)
from known
left join {{ ref('parent_amounts') }} as parents using (rebalance_key, rebalance_date, parent_id, currency)
left join analytics
    on
        known.bond_key = analytics.bond_key
        and known.reference_date = analytics.valuation_date
        and known.rebalance_date = analytics.rebalance_date
left join {{ ref('valuation_gaps') }} as gaps
    on
        known.bond_key = gaps.bond_key
        and known.reference_date = gaps.valuation_date
        and known.price_side = gaps.price_side
left join {{ ref('issuer_attributes') }} as of_issuer
    on
        known.parent_id = of_issuer.issuer_id
        and known.reference_date >= of_issuer.from_date
        and known.reference_date < of_issuer.until_date
left join {{ ref('bond_attributes') }} as of_bond
    on
        known.bond_id = of_bond.bond_id
        and known.reference_date >= of_bond.from_date
        and known.reference_date < of_bond.until_date
