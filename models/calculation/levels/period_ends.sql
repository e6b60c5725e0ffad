{{ config(database=store()) }}

-- What a unit of par bought at a rebalance is worth in dollars at the next one, or on the latest day.
with periods as (
    select distinct
        period_key,
        rebalance_date,
        held_until_date,
        case when settlement_days is not null then {{ settled('rebalances', 'held_until_date') }} end as settlement_date
    from {{ ref('rebalances') }} as rebalances
)

select
    segments.period_key,
    periods.rebalance_date,
    segments.bond_key,
    segments.held_fraction,
    segments.held_fraction * if(
        periods.settlement_date is null,
        valuations.usd_per_par,
        (valuations.price + {{ accrued_interest('segments', 'periods.settlement_date') }}) / 100 * rates.usd_per_unit
    ) as market_usd_per_par,
    segments.held_fraction * coalesce(gaps.gap_usd_per_par, 0) as gap_usd_per_par,
    (segments.principal_cash + segments.interest_cash) / 100 * rates.usd_per_unit as cash_usd_per_par
from {{ ref('holding_segments') }} as segments
inner join periods
    on
        segments.period_key = periods.period_key
        and segments.from_date <= periods.held_until_date
        and segments.until_date > periods.held_until_date
inner join {{ ref('valuations') }} as valuations
    on segments.bond_key = valuations.bond_key and periods.held_until_date = valuations.valuation_date
inner join {{ ref('bonds') }} as bonds on segments.bond_key = bonds.bond_key
inner join {{ ref('daily_fx_rates') }} as rates
    on bonds.currency = rates.currency and periods.held_until_date = rates.valuation_date
left join {{ ref('valuation_gaps') }} as gaps
    on segments.bond_key = gaps.bond_key and periods.held_until_date = gaps.valuation_date
