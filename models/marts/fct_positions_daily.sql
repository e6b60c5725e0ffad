{{ config(materialized='view') }}

with analysed as (
    select distinct unnest([as_of_date, closing_date]) as analytics_date from {{ ref('rebalances') }}
),

days as (
    select
        period_days.period_key,
        period_days.valuation_date,
        max(analysed.analytics_date) as analytics_date
    from {{ ref('period_days') }} as period_days
    inner join analysed on period_days.valuation_date >= analysed.analytics_date
    group by period_days.period_key, period_days.valuation_date
),

-- A list's own day is here twice: it ends one span and opens the next, which has no row of index_days yet.
closes as (
    select
        days.*,
        bought.index_id,
        bought.portfolio_id,
        bought.taken_on,
        indices.return_type,
        rebalances.family,
        rebalances.is_real_estate_financials,
        valued.index_id is not null as is_closing,
        days.valuation_date < bought.until_date as is_opening,
        coalesce(valued.portfolio_value, bought.closing_value) as index_value,
        1 / rates.usd_per_unit as spot,
        1 / rates.forward_1m as forward,
        case when indices.return_type = 'hedged' then 1 / first_rates.forward_1m end as first_forward,
        1 / first_rates.usd_per_unit as first_spot,
        {{ fraction_left('bought', 'bought.from_date') }} as first_fraction_left,
        valued.fraction_left,
        1 + coalesce(bought.entry_cost / nullif(bought.closing_value, 0), 0) as paid_ratio,
        -- The hedge's gain for each dollar bought. It gives the mark where a day has no fraction_left.
        coalesce(
            valued.hedged_growth / first_rates.usd_per_unit - index_value * spot / nullif(bought.closing_value, 0), 0
        ) as hedge_gain
    from days
    inner join {{ ref('holding_spans') }} as bought
        on days.period_key = bought.period_key and days.valuation_date between bought.from_date and bought.until_date
    inner join {{ ref('rebalances') }} as rebalances on bought.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('indices') }} as indices on bought.index_id = indices.index_id
    inner join {{ ref('daily_fx_rates') }} as rates
        on indices.currency = rates.currency and days.valuation_date = rates.valuation_date
    inner join {{ ref('daily_fx_rates') }} as first_rates
        on indices.currency = first_rates.currency and bought.from_date = first_rates.valuation_date
    left join {{ ref('index_days') }} as valued
        on
            bought.index_id = valued.index_id
            and days.period_key = valued.period_key
            and days.valuation_date = valued.level_date
            and bought.taken_on is not distinct from valued.taken_on
    where coalesce(days.valuation_date <= indices.end_date, true)
),

{{ day_positions() }},

dated as (
    select
        in_indices.* replace (in_indices.price + in_indices.gap as price),
        in_indices.principal_value - in_indices.held_fraction * in_indices.price as principal_cash,
        closes.* exclude (index_id, period_key, taken_on)
    from in_indices
    inner join closes
        on
            -- This always holds, but keeps a reader's DuckDB from first joining every close to every basket.
            case when in_indices.price_date >= in_indices.from_date then in_indices.index_id end = closes.index_id
            and in_indices.period_key = closes.period_key
            and in_indices.price_date = closes.valuation_date
            and in_indices.taken_on is not distinct from closes.taken_on
),

in_dollars as (
    select
        dated.*,
        rates.usd_per_unit,
        dated.hundreds * rates.usd_per_unit as scale,
        scale * dated.held_fraction * (dated.price + dated.accrued) as bond_value,
        scale * (dated.interest_value - dated.held_fraction * dated.accrued) as interest_cash,
        scale * dated.principal_cash + interest_cash as cash,
        first_rates.usd_per_unit as first_usd_per_unit,
        -- Each currency's rates are crossed through the dollar.
        {{ forward_sold(
            'first_rates.usd_per_unit * dated.first_spot', 'first_rates.forward_1m * dated.first_forward',
            'dated.first_fraction_left'
        ) }} as forward_rate,
        rates.usd_per_unit * dated.spot as cross_spot,
        cross_spot + {{ points_left('cross_spot', 'rates.forward_1m * dated.forward') }} as mark,
        {{ sector_in_force('parents', 'dated') }} as sector,
        ratings.rating
    from dated
    left join {{ ref('daily_fx_rates') }} as rates
        on dated.currency = rates.currency and dated.price_date = rates.valuation_date
    left join {{ ref('daily_fx_rates') }} as first_rates
        on dated.currency = first_rates.currency and dated.from_date = first_rates.valuation_date
    left join {{ ref('issuer_history') }} as parents on dated.parent_version = parents.issuer_version
    left join {{ ref('rating_scale') }} as ratings on dated.notch = ratings.notch
)

select
    index_id,
    price_date as holding_date,
    bond_id,
    from_date as rebalance_date,
    is_closing,
    is_opening,
    currency,
    par_amount * awf * held_fraction as held_par,
    price,
    accrued,
    usd_per_unit,
    cash,
    interest_cash,
    age_days > 0 as is_price_carried,
    case when return_type = 'net' then tax_rate else 0 end as tax_rate,
    spot as index_units_per_usd,
    case when return_type = 'hedged' then par_amount * awf * closing_usd_per_par / first_usd_per_unit * paid_ratio end
        as hedged_amount,
    forward_rate,
    case when return_type = 'hedged' then coalesce(mark, forward_rate - hedge_gain * first_usd_per_unit) end
        as forward_mark,
    bond_value * spot as market_value,
    cash * spot as cash_in_index_currency,
    (bond_value + cash) / nullif(coalesce(list_value, index_value), 0) as weight,
    rating,
    sector,
    analytics_date,
    coalesce(settlement_date, price_date) as settlement_date,
    case when price_date = rebalance_date then price + entry_gap end as entry_price
from in_dollars
