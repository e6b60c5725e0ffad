{{ config(materialized='view') }}

with {{ day_positions() }},

dated as (
    select
        in_indices.*,
        days.* exclude (index_id, period_key, previous_date, rebalance_key, rebalance_date, taken_on)
    from in_indices
    inner join {{ ref('index_days') }} as days
        on
            in_indices.index_id = days.index_id
            and in_indices.period_key = days.period_key
            and in_indices.price_date = days.level_date
            and in_indices.taken_on is not distinct from days.taken_on
),

holdings as (
    select
        dated.*,
        dated.held_fraction * (dated.price + dated.gap + dated.accrued) as bond_value,
        dated.principal_value + dated.interest_value + dated.held_fraction * dated.gap as own_value,
        dated.previous_principal_value + dated.previous_interest_value
        + dated.previous_held_fraction * dated.previous_gap
        + coalesce(case when dated.previous_date = dated.rebalance_date then dated.entry_gap end, 0)
            as previous_own_value,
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
        hundreds / nullif(previous_value, 0) * {{ by_return_type(
            'fx * own_value - previous_fx * previous_own_value',
            domestic='previous_fx * (own_value - previous_own_value)',
            net='fx * (own_value - tax_rate * interest_change) - previous_fx * previous_own_value'
        ) }} as usd_contribution
    from holdings
)

select
    index_id,
    price_date as holding_date,
    bond_id,
    from_date as rebalance_date,
    hundreds * bond_value * fx * spot as market_value,
    hundreds * (own_value - bond_value) * fx * spot as cash,
    hundreds * own_value * fx / nullif(portfolio_value, 0) as weight,
    -- The move of the index's currency, and its hedge, are shared by the previous day's weights.
    usd_contribution * spot_ratio
    + previous_weight * (spot_ratio - 1 + hedge_return) as contribution
from in_dollars
