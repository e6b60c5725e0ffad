{{ config(materialized='view') }}

-- As rules and selections read them: the vendor's figure wins where it is given. See also published_analytics.
with valued as (
    select * from {{ ref('computed_analytics') }}
    union all by name
    select * exclude (outstanding, curve_key, is_computed) from {{ ref('valuations') }}
    where not is_computed
)

select
    * exclude (yield_pct, oas_bp, effective_duration, own_effective_duration),
    valued.yield_pct is not null as is_vendor_yield,
    valued.oas_bp is not null as is_vendor_oas,
    valued.effective_duration is not null as is_vendor_duration,
    coalesce(valued.yield_pct, yield_to_worst_pct) as yield_pct,
    coalesce(valued.oas_bp, own_oas_bp) as oas_bp,
    coalesce(valued.effective_duration, own_effective_duration, duration_to_worst) as duration,
    own_effective_duration as effective_duration,
    -- Ten times the bounds of an average. Such a figure still ranks a bond, and counts at the bound, but is not shown.
    coalesce(yield_to_maturity_pct > 1000, false) as is_wild_yield,
    is_wild_yield or coalesce(own_oas_bp < -1e4 or z_spread_bp > 1e5, false) as is_wild
from valued
