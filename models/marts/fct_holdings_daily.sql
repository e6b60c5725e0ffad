{{ config(materialized='view') }}

with holdings as (
    select
        days.*,
        positions.bond_key,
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
        hundreds * previous_fx * previous_own_value / previous_value as previous_weight,
        hundreds / previous_value * case return_type
            when 'net' then fx * (own_value - tax_rate * interest_change) - previous_fx * previous_own_value
            when 'domestic_currency' then previous_fx * (own_value - previous_own_value)
            else fx * own_value - previous_fx * previous_own_value
        end as usd_contribution
    from holdings
)

select
    in_dollars.index_id,
    in_dollars.level_date as holding_date,
    bonds.bond_id,
    in_dollars.hundreds * in_dollars.bond_value * in_dollars.fx * in_dollars.spot as market_value,
    in_dollars.hundreds * (in_dollars.own_value - in_dollars.bond_value) * in_dollars.fx * in_dollars.spot as cash,
    in_dollars.hundreds * in_dollars.own_value * in_dollars.fx / in_dollars.portfolio_value as weight,
    -- The move of the index's currency, and its hedge, are shared by the previous day's weights.
    in_dollars.usd_contribution * in_dollars.spot_ratio
    + in_dollars.previous_weight * (in_dollars.spot_ratio - 1 + in_dollars.hedge_return) as contribution
from in_dollars
inner join {{ ref('bonds') }} as bonds on in_dollars.bond_key = bonds.bond_key
