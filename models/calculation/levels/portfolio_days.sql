with period_prices as (
    select
        days.period_key,
        days.settlement_date,
        prices.bond_key,
        prices.price_date,
        prices.price
    from {{ ref('daily_prices') }} as prices
    inner join {{ ref('period_days') }} as days on prices.price_date = days.valuation_date
),

bond_days as (
    {{ valued_prices('period_prices') }}
),

positions as not materialized (
    select period_key, bond_key, basket_key, is_off_side, par_amount * awf / 100 as hundreds from {{ ref('positions') }}
),

by_basket as (
    select
        positions.basket_key,
        bond_days.period_key,
        bond_days.price_date as valuation_date,
        count(*) as bond_count,
        {{ exact_sum('positions.hundreds * bond_days.principal_value') }} as principal_value,
        {{ exact_sum('positions.hundreds * bond_days.interest_value') }} as interest_value
    from bond_days
    inner join positions on bond_days.period_key = positions.period_key and bond_days.bond_key = positions.bond_key
    group by positions.basket_key, bond_days.period_key, bond_days.price_date

    union all

    -- What the other side of the price adds is summed apart, so that the usual prices need no further join.
    select
        positions.basket_key,
        gaps.period_key,
        gaps.price_date as valuation_date,
        0 as bond_count,
        {{ exact_sum('positions.hundreds * gaps.held_fraction * gaps.gap') }} as principal_value,
        0 as interest_value
    from {{ ref('daily_gaps') }} as gaps
    inner join positions on gaps.period_key = positions.period_key and gaps.bond_key = positions.bond_key
    where positions.is_off_side
    group by positions.basket_key, gaps.period_key, gaps.price_date

    union all by name

    select
        basket_key,
        period_key,
        taken_on,
        price_date as valuation_date,
        count(*) as bond_count,
        {{ exact_sum('hundreds * principal_value') }} as principal_value,
        {{ exact_sum('hundreds * interest_value') }} as interest_value
    from {{ ref('fund_days') }}
    group by basket_key, period_key, taken_on, price_date
),

by_currency as (
    select
        portfolios.portfolio_id,
        portfolios.currency,
        portfolios.tax_rate,
        days.period_key,
        days.taken_on,
        days.valuation_date,
        sum(days.bond_count) as bond_count,
        {{ exact_sum('days.principal_value + days.interest_value') }} as local_value,
        {{ exact_sum('days.interest_value') }} as local_interest
    from by_basket as days
    inner join {{ ref('basket_portfolios') }} as portfolios on days.basket_key = portfolios.basket_key
    group by all
),

-- The first day's return is measured from what was paid, which for some bonds is the ask.
entries as (
    select
        portfolios.portfolio_id,
        portfolios.currency,
        portfolios.tax_rate,
        positions.period_key,
        positions.rebalance_date as valuation_date,
        {{ exact_sum('positions.par_amount * positions.awf * positions.entry_gap / 100') }} as entry_cost
    from {{ ref('positions') }} as positions
    inner join {{ ref('basket_portfolios') }} as portfolios on positions.basket_key = portfolios.basket_key
    where positions.entry_gap is not null
    group by all
),

changes as (
    select
        by_currency.*,
        rates.usd_per_unit as fx,
        rates.forward_1m,
        coalesce(entries.entry_cost, 0) as local_entry_cost,
        first_value(by_currency.local_value) over by_day as opening_local_value,
        lag(rates.usd_per_unit) over by_day as previous_fx,
        lag(by_currency.local_value + coalesce(entries.entry_cost, 0)) over by_day as previous_local_value,
        by_currency.local_interest - lag(by_currency.local_interest) over by_day as interest_change
    from by_currency
    inner join {{ ref('daily_fx_rates') }} as rates using (currency, valuation_date)
    left join entries using (portfolio_id, currency, tax_rate, period_key, valuation_date)
    window by_day as (
        partition by
            by_currency.portfolio_id, by_currency.period_key, by_currency.taken_on, by_currency.currency,
            by_currency.tax_rate
        order by by_currency.valuation_date
    )
)

-- In dollars. The sums that look back a day are null on the day that a list is taken.
select
    portfolio_id,
    period_key,
    taken_on,
    valuation_date,
    sum(bond_count)::integer as bond_count,
    {{ exact_sum('fx * local_value') }} as portfolio_value,
    {{ exact_sum('fx * local_entry_cost') }} as entry_cost,
    {{ exact_sum('previous_fx * previous_local_value') }} as previous_value,
    {{ exact_sum('fx * interest_change') }} as interest,
    {{ exact_sum('tax_rate * fx * interest_change') }} as tax,
    {{ exact_sum('previous_fx * (local_value - previous_local_value)') }} as domestic_gain,
    {{ exact_sum('previous_fx * interest_change') }} as domestic_interest,
    {{ exact_sum('fx * opening_local_value') }} as sold_at_spot,
    {{ exact_sum('forward_1m * opening_local_value') }} as sold_at_forward,
    string_agg(distinct currency, ' or ' order by currency) filter (where forward_1m is null) as lacks_forward
from changes
group by portfolio_id, period_key, taken_on, valuation_date
