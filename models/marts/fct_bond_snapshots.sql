{{ config(materialized='view') }}

select
    snapshots.family,
    snapshots.rebalance_date,
    snapshots.bond_id,
    snapshots.as_of_date,
    snapshots.amount_outstanding,
    currencies.min_amount as currency_min_amount,
    sp.rating as sp_rating,
    moodys.moodys_rating,
    fitch.rating as fitch_rating,
    snapshots.price_age_days,
    snapshots.external_price_age_days,
    snapshots.oas_bp,
    nullif(snapshots.effective_maturity_date, {{ end_of_time() }}) as effective_maturity_date,
    snapshots.issuer_type,
    snapshots.is_spv,
    snapshots.country_of_incorporation,
    snapshots.country_of_risk,
    snapshots.parent_id,
    snapshots.parent_name,
    snapshots.gics_sector,
    snapshots.equity_indices,
    snapshots.default_event_date
from {{ ref('bond_snapshots') }} as snapshots
left join {{ ref('international_currencies') }} as currencies on snapshots.currency = currencies.currency
left join {{ ref('rating_scale') }} as sp on snapshots.sp_notch = sp.notch
left join {{ ref('rating_scale') }} as moodys on snapshots.moodys_notch = moodys.notch
left join {{ ref('rating_scale') }} as fitch on snapshots.fitch_notch = fitch.notch
