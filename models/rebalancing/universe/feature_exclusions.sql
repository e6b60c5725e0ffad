with by_screen as (
    select
        unnest(string_split(screens, '|')) as screen,
        string_split(features, '|') as features,
        effective_date
    from {{ ref('excluded_features') }}
    where {{ boolean_setting('nt_exclude_equity_like') }} or not is_nt_equity_like
),

-- With par_call_months set, a call at par that close to maturity does not make a bond callable.
terms as (
    select
        terms_key,
        coalesce(
            first_call_price = 100
            and {{ number_setting('par_call_months') }} > 0
            and first_call_date >= {{ add_months('maturity_date', '-' ~ number_setting('par_call_months')) }},
            false
        ) as has_late_par_call,
        list_filter(string_split(features, '|'), lambda tag: tag <> 'callable' or not has_late_par_call) as features
    from {{ ref('bond_terms') }}
)

select
    by_screen.screen,
    terms.terms_key,
    min(by_screen.effective_date) as excluded_from
from terms
inner join by_screen on list_has_any(terms.features, by_screen.features)
group by by_screen.screen, terms.terms_key
