{{ config(materialized='view') }}

select
    valuations.bond_key,
    valuations.valuation_date,
    valuations.price,
    valuations.accrued,
    valuations.coupon_rate,
    valuations.usd_per_par,
    valuations.oas_bp,
    coalesce(valuations.yield_pct, computed.yield_to_worst_pct) as yield_pct,
    coalesce(valuations.effective_duration, computed.duration_to_worst) as duration,
    valuations.yield_pct is not null as is_vendor_yield,
    valuations.effective_duration is not null as is_vendor_duration,
    computed.* exclude (bond_key, valuation_date)
from {{ ref('valuations') }} as valuations
left join {{ ref('computed_analytics') }} as computed
    on valuations.bond_key = computed.bond_key and valuations.valuation_date = computed.valuation_date
