select
    family,
    rebalance_date,
    reference_date,
    announcement_date,
    dow_jones_announcement_date,
    universe_date,
    scheduled_date,
    next_rebalance_date,
    postponement_reason
from {{ ref('rebalances') }}
where not is_proforma
order by family, rebalance_date
