select
    profile_key,
    portfolio_id,
    screen,
    currency,
    is_plain,
    is_screened_in and failed_rules is null as is_eligible,
    coalesce(is_added, false) as is_added
from {{ ref('profile_verdicts') }}
where coalesce(is_added, is_screened_in and failed_rules is null)
