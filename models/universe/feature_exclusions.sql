with by_screen as (
    select
        unnest(string_split(screens, '|')) as screen,
        string_split(features, '|') as features,
        effective_date
    from {{ ref('excluded_features') }}
    where {{ boolean_setting('nt_exclude_equity_like') }} or not is_nt_equity_like
)

select
    by_screen.screen,
    bonds.bond_key,
    min(by_screen.effective_date) as excluded_from
from {{ ref('bonds') }} as bonds
inner join by_screen on list_has_any(string_split(bonds.features, '|'), by_screen.features)
group by by_screen.screen, bonds.bond_key
