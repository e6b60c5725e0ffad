with candidates as (
    select * from {{ ref('candidate_terms') }}
    where selection = 'optimiser'
),

vendor as (
    select * from {{ ref('stg_analytics') }} semi join candidates using (bond_id)
),

analytics as (
    select * from {{ ref('bond_analytics') }}
    where valuation_date in (select candidates.as_of_date from candidates)
)

select
    candidates.portfolio_id,
    candidates.rebalance_key,
    candidates.bond_key,
    candidates.parent_key,
    candidates.parent_id,
    candidates.issuer_id,
    candidates.as_of_date,
    candidates.notch,
    coalesce(sectors.sector, 'Unclassified') as sector,
    candidates.par_amount * candidates.fixing_usd_per_par as market_value,
    analytics.yield_pct,
    analytics.oas_bp,
    analytics.own_oas_bp is not null as has_curve,
    coalesce(analytics.duration, 0) as duration,
    analytics.is_vendor_duration,
    vendor.value_score,
    vendor.quality_score
from candidates
left join {{ sector_buckets('optimiser') }} as sectors on candidates.gics_sector = sectors.gics_sector
left join analytics on candidates.bond_key = analytics.bond_key and candidates.as_of_date = analytics.valuation_date
asof left join vendor on candidates.bond_id = vendor.bond_id and candidates.as_of_date >= vendor.as_of_date
