with methods as (
    select distinct rating_method, rating_agencies from {{ ref('portfolios') }}
),

rated as (
    select
        methods.*,
        history.bond_version,
        history.bond_key,
        bonds.issue_date >= history.from_date and bonds.issue_date < history.until_date as is_at_issue,
        -- What its issuer was rated before it was issued was never the bond's rating.
        history.has_issuer_rating and history.until_date <= bonds.issue_date as is_too_early,
        {{ composite_rating() }} as notch
    from {{ ref('bond_history') }} as history
    inner join {{ ref('bonds') }} as bonds on history.bond_key = bonds.bond_key
    cross join methods
)

select
    rating_method,
    rating_agencies,
    bond_version,
    min(notch) filter (where not is_too_early) over so_far as best_past_notch,
    min(notch) filter (where is_at_issue) over so_far as issue_notch
from rated
window so_far as (partition by rating_method, rating_agencies, bond_key order by bond_version)
