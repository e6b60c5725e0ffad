-- A basket is the bonds that belong to exactly the same portfolios, in one currency and at one tax rate.
-- Daily values are summed once for each basket, rather than once for each index.
with profiles as (
    select
        profile_key,
        screen,
        currency,
        list(portfolio_id order by portfolio_id) as portfolio_ids
    from {{ ref('profile_verdicts') }}
    where is_plain and is_wanted
    group by profile_key, screen, currency
),

kinds as (
    select
        screen,
        portfolio_ids,
        currency,
        0::double as tax_rate,
        list(profile_key) as profile_keys
    from profiles
    group by screen, portfolio_ids, currency
    union all by name
    select distinct
        portfolio_id as own_portfolio_id,
        [portfolio_id] as portfolio_ids,
        currency,
        tax_rate
    from (
        select portfolio_id, currency, tax_rate from {{ ref('weighted_members') }}
        union all
        select portfolio_id, currency, tax_rate from {{ ref('fund_positions') }}
    ) as own
    union all by name
    select * from {{ closed('baskets') }}
)

select
    row_number() over (order by portfolio_ids, currency, tax_rate, screen)::integer as basket_key,
    screen,
    portfolio_ids,
    currency,
    tax_rate,
    any_value(profile_keys) as profile_keys,
    own_portfolio_id,
    list(closed_basket_key) filter (where closed_basket_key is not null) as closed_basket_keys
from kinds
group by screen, portfolio_ids, currency, tax_rate, own_portfolio_id
