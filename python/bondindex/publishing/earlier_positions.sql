-- A day's positions, from a file that has bond_days but no fct_positions_daily. Such files had one price for each bond.
with analysed as (
    select distinct unnest([as_of_date, closing_date]) as analytics_date from main_engine.rebalances
),

closes as (
    select bought.index_id, bought.portfolio_id, days.period_key, days.valuation_date, indices.return_type,
        rebalances.is_real_estate_financials, analysed.analytics_date,
        valued.index_id is not null as is_closing,
        days.valuation_date < bought.next_rebalance_date as is_opening,
        coalesce(valued.portfolio_value, bought.closing_value) as index_value,
        1 / rates.usd_per_unit as spot,
        if(indices.return_type = 'hedged', 1 / first_rates.forward_1m, null) as first_forward,
        -- The hedge's gain for each dollar bought is what the level has grown by beyond the bonds.
        coalesce(if(is_closing, levels.total_return_level / firsts.total_return_level, null) / first_rates.usd_per_unit
            - index_value * spot / nullif(bought.closing_value, 0), 0) as hedge_gain
    from main_engine.period_days as days
    asof join analysed on days.valuation_date >= analysed.analytics_date
    join main_engine.index_rebalances as bought on days.period_key = bought.period_key
    join main_engine.rebalances on bought.rebalance_key = rebalances.rebalance_key
    join main_engine.indices on bought.index_id = indices.index_id
    join main_engine.daily_fx_rates as rates
        on indices.currency = rates.currency and days.valuation_date = rates.valuation_date
    join main_engine.daily_fx_rates as first_rates
        on indices.currency = first_rates.currency and bought.rebalance_date = first_rates.valuation_date
    left join main_engine.index_days as valued on bought.index_id = valued.index_id
        and days.period_key = valued.period_key and days.valuation_date = valued.level_date
    left join fct_index_levels as levels on bought.index_id = levels.index_id and days.valuation_date = levels.level_date
    left join fct_index_levels as firsts on bought.index_id = firsts.index_id and bought.rebalance_date = firsts.level_date
)

select closes.index_id, price_date as holding_date, days.bond_id, positions.rebalance_date, is_closing, is_opening,
    baskets.currency, par_amount * awf * held_fraction as held_par, price, accrued, rates.usd_per_unit,
    par_amount * awf / 100 * rates.usd_per_unit as scale,
    scale * (interest_value - held_fraction * accrued) as interest_cash,
    scale * (principal_value - held_fraction * price) + interest_cash as cash,
    days.age_days > 0 as is_price_carried, if(return_type = 'net', baskets.tax_rate, 0) as tax_rate,
    spot as index_units_per_usd,
    if(return_type = 'hedged', par_amount * awf * closing_usd_per_par / first_rates.usd_per_unit, null) as hedged_amount,
    first_rates.forward_1m * first_forward as forward_rate,
    forward_rate - hedge_gain * first_rates.usd_per_unit as forward_mark,
    scale * held_fraction * (price + accrued) * spot as market_value, cash * spot as cash_in_index_currency,
    (scale * held_fraction * (price + accrued) + cash) / nullif(index_value, 0) as weight, ratings.rating,
    if(is_real_estate_financials and gics_sector = 'Real Estate', 'Financials', gics_sector) as sector, analytics_date
from main_engine.bond_days as days
join main_engine.positions on days.period_key = positions.period_key and days.bond_key = positions.bond_key
join main_engine.basket_portfolios as baskets on positions.basket_key = baskets.basket_key
join closes
    on baskets.portfolio_id = closes.portfolio_id and days.period_key = closes.period_key and price_date = closes.valuation_date
left join main_engine.daily_fx_rates as rates on baskets.currency = rates.currency and price_date = rates.valuation_date
left join main_engine.daily_fx_rates as first_rates
    on baskets.currency = first_rates.currency and positions.rebalance_date = first_rates.valuation_date
left join main_engine.issuer_history as parents on positions.parent_version = parents.issuer_version
left join main_engine.rating_scale as ratings on positions.notch = ratings.notch
