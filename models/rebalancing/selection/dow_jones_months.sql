select
    rebalances.rebalance_key,
    {{ rule_in_force('dow_jones_bar_months', 'rebalances.family', 'rebalances.scheduled_date') }} as bar_months,
    {{ selection_limit('dow_jones_hold_months') }}::integer as hold_months,
    {{ selection_limit('dow_jones_max_additions') }}::integer as max_additions
from {{ ref('rebalances') }} as rebalances
where rebalances.family = 'sp2'
