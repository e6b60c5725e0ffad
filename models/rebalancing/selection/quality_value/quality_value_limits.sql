select
    portfolio_id,
    {{ selection_limit('qv_bond_multiple') }} as bond,
    coalesce(issuer_cap, 1) as issuer,
    {{ selection_limit('qv_sector_band') }} as sector,
    {{ number_setting('qv_duration_band_years') }} as duration,
    {{ selection_limit('qv_turnover') }} as turnover
from {{ ref('portfolios') }}
where selection = 'optimiser'
