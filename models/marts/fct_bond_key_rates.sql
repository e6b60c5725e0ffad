select
    bonds.bond_id,
    analytics.valuation_date,
    unnest({{ key_years() }}::double[]) as tenor_years,
    unnest(analytics.key_rates) as duration
from {{ ref('bond_analytics') }} as analytics
inner join {{ ref('bonds') }} as bonds on analytics.bond_key = bonds.bond_key
where analytics.key_rates is not null and not analytics.is_wild
order by bonds.bond_id, tenor_years
