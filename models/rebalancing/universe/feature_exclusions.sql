with by_screen as (
    select
        unnest(string_split(screens, '|')) as screen,
        string_split(features, '|') as features,
        effective_date
    from {{ ref('excluded_features') }}
    where {{ boolean_setting('nt_exclude_equity_like') }} or not is_nt_equity_like
),

scheduled as (
    select terms_key, min(call_date) as call_date, arg_min(call_price, call_date) as call_price from {{ ref('calls') }}
    group by terms_key
),

-- A first call at par within par_call_months of maturity does not make a bond callable.
terms as (
    select
        terms.terms_key,
        {{ starts_make_whole('terms', 'terms.first_call_date') }} is true as is_make_whole_first,
        coalesce(
            if(is_make_whole_first, scheduled.call_price, terms.first_call_price) = 100
            and {{ number_setting('par_call_months') }} > 0
            and if(is_make_whole_first, scheduled.call_date, terms.first_call_date)
            >= {{ add_months('terms.maturity_date', '-' ~ number_setting('par_call_months')) }},
            false
        ) as has_late_par_call,
        list_filter(string_split(terms.features, '|'), lambda tag: tag <> 'callable' or not has_late_par_call)
            as features
    from {{ ref('bond_terms') }} as terms
    left join scheduled on terms.terms_key = scheduled.terms_key
)

select
    by_screen.screen,
    terms.terms_key,
    min(by_screen.effective_date) as excluded_from
from terms
inner join by_screen on list_has_any(terms.features, by_screen.features)
group by by_screen.screen, terms.terms_key
