{{ config(materialized='view') }}

with holdings as (
    select
        days.*,
        pairs.bond_id,
        positions.rebalance_date,
        positions.tax_rate,
        positions.par_amount * positions.awf / 100 as hundreds,
        pairs.held_fraction * (pairs.price + pairs.accrued) as bond_value,
        pairs.principal_value + pairs.interest_value as own_value,
        pairs.previous_principal_value + pairs.previous_interest_value as previous_own_value,
        pairs.interest_value - pairs.previous_interest_value as interest_change,
        rates.usd_per_unit as fx,
        previous_rates.usd_per_unit as previous_fx
    from {{ ref('index_days') }} as days
    inner join {{ ref('index_positions') }} as positions
        on days.index_id = positions.index_id and days.rebalance_key = positions.rebalance_key
    inner join {{ ref('bond_day_pairs') }} as pairs
        on
            days.period_key = pairs.period_key
            and days.level_date = pairs.valuation_date
            and positions.bond_key = pairs.bond_key
    inner join {{ ref('daily_fx_rates') }} as rates
        on positions.currency = rates.currency and days.level_date = rates.valuation_date
    left join {{ ref('daily_fx_rates') }} as previous_rates
        on positions.currency = previous_rates.currency and days.previous_date = previous_rates.valuation_date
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
    level_date as holding_date,
    bond_id,
    rebalance_date,
    hundreds * bond_value * fx * spot as market_value,
    hundreds * (own_value - bond_value) * fx * spot as cash,
    hundreds * own_value * fx / nullif(portfolio_value, 0) as weight,
    -- The move of the index's currency, and its hedge, are shared by the previous day's weights.
    usd_contribution * spot_ratio
    + previous_weight * (spot_ratio - 1 + hedge_return) as contribution
from in_dollars
