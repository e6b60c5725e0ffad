{{ config(database=store()) }}

with held as (
    select
        positions.*,
        days.valuation_date as price_date,
        days.settlement_date,
        case when days.valuation_date > positions.taken_on then days.previous_date end as previous_date
    from {{ ref('fund_positions') }} as positions
    inner join {{ ref('period_days') }} as days
        on
            positions.period_key = days.period_key
            and days.valuation_date between positions.taken_on and positions.until_date
),

priced as (
    select held.*, prices.price, prices.age_days
    from {{ ref('daily_prices') }} as prices
    inner join held on prices.bond_key = held.bond_key and prices.price_date = held.price_date
),

since_rebalance as (
    {{ valued_prices('priced', with_terms=true) }}
),

paid_before as (
    {{ interest_before_closed_lists() }}
),

-- The same values as any index's, but for each 100 held on the list's day, and without the cash paid by then.
since_list as (
    select
        * exclude (held_fraction, principal_value, interest_value),
        coalesce(1 / nullif(first_value(held_fraction) over by_day, 0), 0) as scale,
        scale * held_fraction as held_fraction,
        case
            -- A list that stands as traded may have a bond that, as is now known, had been repaid. It is then cash.
            when scale = 0 then first_value(price) over by_day
            else scale * (principal_value - first_value(principal_cash) over by_day)
        end as principal_value,
        scale * (interest_value - coalesce(interest_before, first_value(interest_cash) over by_day)) as interest_value
    from since_rebalance
    left join paid_before using (portfolio_id, taken_on, bond_key)
    window by_day as (partition by portfolio_id, taken_on, bond_key order by price_date)

    union all by name

    -- A cash balance is like a bond that has been repaid at 100.
    select *, 100 as price, 0 as accrued, 0 as age_days, 0 as held_fraction, 100 as principal_value, 0 as interest_value
    from held
    where bond_key is null
),

in_dollars as (
    select
        since_list.*,
        baskets.basket_key,
        since_list.par_amount / 100 as hundreds,
        (since_list.principal_value + since_list.interest_value) / 100 * rates.usd_per_unit as usd_per_par
    from {{ with_closed_interest('since_list') }}
    inner join {{ ref('daily_fx_rates') }} as rates
        on since_list.currency = rates.currency and since_list.price_date = rates.valuation_date
    inner join {{ ref('baskets') }} as baskets
        on
            since_list.portfolio_id = baskets.own_portfolio_id
            and since_list.currency = baskets.currency
            and since_list.tax_rate = baskets.tax_rate
)

select
    basket_key,
    period_key,
    rebalance_key,
    taken_on,
    price_date,
    previous_date,
    settlement_date,
    bond_key,
    bond_id,
    notch,
    parent_version,
    par_amount,
    hundreds,
    scale,
    price,
    age_days::smallint as age_days,
    accrued,
    held_fraction,
    principal_value,
    interest_value,
    lag(principal_value) over by_day as previous_principal_value,
    lag(interest_value) over by_day as previous_interest_value,
    first_value(usd_per_par) over by_day as closing_usd_per_par,
    {{ exact_sum('par_amount * usd_per_par', over='over (partition by portfolio_id, taken_on, price_date)') }}
        as list_value
from in_dollars
window by_day as (partition by portfolio_id, taken_on, bond_id order by price_date)
order by price_date
