with baskets as (
    select * from {{ ref('baskets') }}
),

profiles as (
    select
        basket_key,
        sleeve_key,
        unnest(profile_keys) as profile_key
    from baskets
)

select
    profiles.basket_key,
    profiles.sleeve_key,
    pool.rebalance_key,
    pool.bond_key,
    pool.parent_version,
    pool.notch,
    pool.par_amount,
    1::double as awf,
    pool.fixing_usd_per_par,
    pool.closing_usd_per_par
from {{ ref('pool') }} as pool
inner join profiles on pool.profile_key = profiles.profile_key

union all

select
    baskets.basket_key,
    baskets.sleeve_key,
    members.rebalance_key,
    members.bond_key,
    members.parent_version,
    members.notch,
    members.par_amount,
    members.awf,
    members.fixing_usd_per_par,
    members.closing_usd_per_par
from {{ ref('weighted_members') }} as members
inner join baskets
    on
        members.portfolio_id = baskets.own_portfolio_id
        and members.currency = baskets.currency
        and members.tax_rate = baskets.tax_rate
