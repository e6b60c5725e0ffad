{{ config(materialized='view') }}

select
    bonds.bond_id,
    analytics.valuation_date,
    analytics.price,
    analytics.accrued,
    analytics.yield_pct,
    case when analytics.is_vendor_yield then 'vendor' when analytics.yield_pct is not null then 'computed' end
        as yield_source,
    analytics.duration,
    case when analytics.is_vendor_duration then 'vendor' when analytics.duration is not null then 'computed' end
        as duration_source,
    analytics.oas_bp,
    analytics.yield_to_maturity_pct,
    analytics.yield_to_worst_pct,
    analytics.modified_duration,
    analytics.duration_to_worst,
    analytics.convexity
from {{ ref('bond_analytics') }} as analytics
inner join {{ ref('bonds') }} as bonds on analytics.bond_key = bonds.bond_key
