with candidates as (
    select * from {{ ref('candidate_terms') }}
    where selection = 'yield_cut'
),

-- A member may have been priced on any of the five business days that end on the reference date.
windows as (
    select
        rebalances.rebalance_key,
        month(rebalances.scheduled_date) as month_number,
        rebalances.as_of_date - earliest.calendar_date as member_age_days
    from {{ ref('rebalances') }} as rebalances
    inner join {{ ref('business_days') }} as latest
        on rebalances.calendar = latest.calendar and rebalances.as_of_date = latest.calendar_date
    inner join {{ ref('business_days') }} as earliest
        on
            latest.calendar = earliest.calendar
            and earliest.day_number = latest.day_number - {{ selection_limit('member_price_days') }}
),

analytics as (
    select * from {{ ref('bond_analytics') }} semi join candidates using (bond_key)
)

select
    candidates.portfolio_id,
    candidates.rebalance_key,
    candidates.bond_key,
    candidates.currency,
    analytics.yield_pct,
    analytics.is_vendor_yield,
    not {{ uses_own_pricing_rule() }} or coalesce(snapshots.external_price_age_days = 0, false)
        as is_priced_to_enter,
    not {{ uses_own_pricing_rule() }}
    or coalesce(snapshots.external_price_age_days <= windows.member_age_days, false) as is_priced_to_stay,
    -- An index's first rebalance with eligible bonds counts as a September.
    windows.month_number = {{ selection_limit('yield_cut_month') }} or (
        candidates.portfolio_id not in (select started.index_id from {{ closed('index_rebalances') }} as started)
        and candidates.rebalance_key
        = min(candidates.rebalance_key) filter (where is_priced_to_enter) over (partition by candidates.portfolio_id)
    ) is true as is_september
from {{ ref('snapshot_keys') }} as snapshots
inner join candidates on snapshots.rebalance_key = candidates.rebalance_key and snapshots.bond_key = candidates.bond_key
inner join windows on candidates.rebalance_key = windows.rebalance_key
left join analytics on candidates.bond_key = analytics.bond_key and candidates.as_of_date = analytics.valuation_date
