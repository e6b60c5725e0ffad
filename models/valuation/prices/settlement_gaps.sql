with days as (
    select distinct
        rebalance_key,
        calendar,
        settlement_days,
        month_end_date is not null as has_month_end_accrual,
        unnest([as_of_date, closing_date]) as valuation_date
    from {{ ref('rebalances') }}
    where settlement_days is not null
),

settled as (
    select
        days.rebalance_key,
        days.valuation_date,
        if(days.has_month_end_accrual and open_days.is_month_end, last_day(days.valuation_date), days.valuation_date)
        + days.settlement_days as settlement_date
    from days
    left join {{ ref('business_days') }} as open_days
        on days.calendar = open_days.calendar and days.valuation_date = open_days.calendar_date
)

select
    settled.rebalance_key,
    settled.valuation_date,
    valuations.bond_key,
    ({{ accrued_interest('timeline', 'settled.settlement_date') }} - valuations.accrued) / 100 * rates.usd_per_unit
        as gap_usd_per_par
from {{ ref('valuations') }} as valuations
inner join settled on valuations.valuation_date = settled.valuation_date
inner join {{ ref('bond_timeline') }} as timeline
    on
        valuations.bond_key = timeline.bond_key
        and settled.settlement_date >= timeline.from_date
        and settled.settlement_date < timeline.until_date
inner join {{ ref('bonds') }} as bonds on valuations.bond_key = bonds.bond_key
inner join {{ ref('daily_fx_rates') }} as rates
    on bonds.currency = rates.currency and valuations.valuation_date = rates.valuation_date
