{{ config(materialized='view') }}

-- Each join has a step of its own, so that a reader's DuckDB keeps their order: see bond_days.
with held as (
    select
        bond_days.*,
        positions.basket_key,
        positions.is_off_side,
        positions.par_amount * positions.awf / 100 as hundreds
    from {{ ref('bond_days') }} as bond_days
    inner join {{ ref('positions') }} as positions
        on bond_days.period_key = positions.period_key and bond_days.bond_key = positions.bond_key
),

on_side as (
    select
        held.*,
        coalesce(case when held.is_off_side then gaps.gap end, 0) as gap,
        coalesce(case when held.is_off_side then gaps.previous_gap end, 0) as previous_gap
    from held
    left join {{ ref('daily_gaps') }} as gaps
        on
            held.period_key = gaps.period_key
            and held.bond_key = gaps.bond_key
            and held.price_date = gaps.price_date
),

-- `distinct` removes nothing, but keeps this one step.
index_baskets as (
    select distinct indices.index_id, baskets.basket_key, baskets.currency, baskets.tax_rate
    from {{ ref('basket_portfolios') }} as baskets
    inner join {{ ref('indices') }} as indices on baskets.portfolio_id = indices.portfolio_id
),

in_indices as (
    select
        on_side.*,
        index_baskets.* exclude (basket_key)
    from on_side
    inner join index_baskets on on_side.basket_key = index_baskets.basket_key
),

dated as (
    select
        in_indices.*,
        days.* exclude (index_id, period_key, previous_date)
    from in_indices
    inner join {{ ref('index_days') }} as days
        on
            in_indices.index_id = days.index_id
            and in_indices.period_key = days.period_key
            and in_indices.price_date = days.level_date
),

holdings as (
    select
        dated.*,
        dated.held_fraction * (dated.price + dated.gap + dated.accrued) as bond_value,
        dated.principal_value + dated.interest_value + dated.held_fraction * dated.gap as own_value,
        dated.previous_principal_value + dated.previous_interest_value
        + dated.previous_held_fraction * dated.previous_gap as previous_own_value,
        dated.interest_value - dated.previous_interest_value as interest_change,
        rates.usd_per_unit as fx,
        previous_rates.usd_per_unit as previous_fx
    from dated
    left join {{ ref('daily_fx_rates') }} as rates
        on dated.currency = rates.currency and dated.price_date = rates.valuation_date
    left join {{ ref('daily_fx_rates') }} as previous_rates
        on dated.currency = previous_rates.currency and dated.previous_date = previous_rates.valuation_date
),

in_dollars as (
    select
        *,
        hundreds * previous_fx * previous_own_value / nullif(previous_value, 0) as previous_weight,
        hundreds / nullif(previous_value, 0) * case return_type
            when 'net' then fx * (own_value - tax_rate * interest_change) - previous_fx * previous_own_value
            when 'domestic_currency' then previous_fx * (own_value - previous_own_value)
            else fx * own_value - previous_fx * previous_own_value
        end as usd_contribution
    from holdings
)

select
    index_id,
    price_date as holding_date,
    bond_id,
    rebalance_date,
    hundreds * bond_value * fx * spot as market_value,
    hundreds * (own_value - bond_value) * fx * spot as cash,
    hundreds * own_value * fx / nullif(portfolio_value, 0) as weight,
    -- The move of the index's currency, and its hedge, are shared by the previous day's weights.
    usd_contribution * spot_ratio
    + previous_weight * (spot_ratio - 1 + hedge_return) as contribution
from in_dollars
