with period_prices as (
    select
        days.period_key,
        days.settlement_date,
        prices.bond_key,
        prices.price_date,
        prices.price
    from {{ ref('filled_prices') }} as prices
    inner join {{ ref('period_days') }} as days on prices.price_date = days.valuation_date
),

bond_days as (
    {{ valued_prices('period_prices') }}
),

by_basket as (
    select
        positions.basket_key,
        bond_days.period_key,
        bond_days.price_date as valuation_date,
        count(*) as bond_count,
        {{ exact_sum(
            'positions.par_amount * positions.awf / 100 * bond_days.held_fraction'
            ~ ' * (bond_days.price + coalesce(if(positions.is_off_side, gaps.gap, 0), 0) + bond_days.accrued)'
        ) }} as local_value
    from {{ ref('positions') }} as positions
    inner join bond_days on positions.period_key = bond_days.period_key and positions.bond_key = bond_days.bond_key
    left join {{ ref('daily_gaps') }} as gaps
        on
            bond_days.period_key = gaps.period_key
            and bond_days.bond_key = gaps.bond_key
            and bond_days.price_date = gaps.price_date
    where bond_days.held_fraction > 0
    group by all

    union all by name

    select
        basket_key,
        period_key,
        taken_on,
        price_date as valuation_date,
        count(*) as bond_count,
        {{ exact_sum('hundreds * held_fraction * (price + accrued)') }} as local_value
    from {{ ref('fund_days') }}
    where age_days > 0 and held_fraction > 0
    group by all
),

carried as (
    select
        portfolios.portfolio_id,
        by_basket.period_key,
        by_basket.taken_on,
        by_basket.valuation_date,
        sum(by_basket.bond_count)::integer as bond_count,
        {{ exact_sum('by_basket.local_value * rates.usd_per_unit') }} as carried_value
    from by_basket
    inner join {{ ref('basket_portfolios') }} as portfolios using (basket_key)
    inner join {{ ref('daily_fx_rates') }} as rates using (currency, valuation_date)
    group by portfolios.portfolio_id, by_basket.period_key, by_basket.taken_on, by_basket.valuation_date
)

select
    days.index_id,
    days.level_date,
    coalesce(carried.bond_count, 0) as carried_count,
    coalesce(carried.carried_value / nullif(days.portfolio_value, 0), 0) as carried_weight,
    median(carried_weight) over (
        partition by days.index_id order by days.level_date rows between 60 preceding and 20 following
    ) as usual_carried_weight
from {{ ref('index_days') }} as days
left join carried
    on
        days.portfolio_id = carried.portfolio_id
        and days.period_key = carried.period_key
        and days.taken_on is not distinct from carried.taken_on
        and days.level_date = carried.valuation_date
order by days.index_id, days.level_date
