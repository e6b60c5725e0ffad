{{ config(database=store()) }}

with dates as (
    select valuation_date, bool_or(has_statistics) as has_statistics from {{ valued_days() }} as days
    group by valuation_date
),

years as (
    select distinct year(valuation_date) as year_number from dates
),

prices as (
    select prices.* from {{ ref('daily_prices') }} as prices
    semi join dates on prices.price_date = dates.valuation_date
),

bonds as (
    select * from {{ ref('bonds') }}
),

analytics as (
    select
        bonds.bond_key,
        analytics.*
    from {{ ref('stg_analytics') }} as analytics
    inner join bonds on analytics.bond_id = bonds.bond_id
),

-- By year, the join to the timeline has few rows to try for each price, and needs no sort.
timeline as (
    select
        timeline.*,
        years.year_number
    from {{ ref('bond_timeline') }} as timeline
    inner join years on years.year_number between year(timeline.from_date) and year(timeline.until_date)
),

curves as (
    select distinct curve_key, currency, valuation_date from {{ ref('curve_points') }}
),

-- A late fixing or event does not change what was read on a closed day.
closed as (
    select bonds.bond_key, closed.* from {{ closed('valuations') }} as closed
    inner join bonds on closed.bond_id = bonds.bond_id
),

settled as (
    select max(rebalance_date) as rebalance_date from {{ ref('rebalances') }}
    where rebalance_date <= {{ closed_date() }}
),

valued as (
    select
        prices.bond_key,
        prices.price_date as valuation_date,
        prices.price,
        prices.age_days,
        prices.is_external,
        -- Only ratios of this are read, so a settled day must be on the same footing as the days after it.
        coalesce(
            case when prices.price_date > (select settled.rebalance_date from settled) then closed.outstanding end,
            timeline.outstanding
        ) as outstanding,
        coalesce(closed.coupon_rate, timeline.coupon_rate) as coupon_rate,
        coalesce(closed.accrued, {{ accrued_interest('timeline', 'prices.price_date') }}) as accrued,
        case when prices.price_date - analytics.as_of_date <= {{ analytics_life_days() }} then analytics.as_of_date end
            as vendor_date,
        case when vendor_date is not null then analytics.yield_pct end as yield_pct,
        case when vendor_date is not null then analytics.oas_bp end as oas_bp,
        case when vendor_date is not null then analytics.effective_duration end as effective_duration
    from prices
    asof left join analytics on prices.bond_key = analytics.bond_key and prices.price_date >= analytics.as_of_date
    inner join timeline
        on
            prices.bond_key = timeline.bond_key
            and year(prices.price_date) = timeline.year_number
            and prices.price_date >= timeline.from_date
            and prices.price_date < timeline.until_date
    left join closed on prices.bond_key = closed.bond_key and prices.price_date = closed.valuation_date
),

-- Spreads are read against the curve of the price's own day or, failing that, of one within a week after it.
with_curves as (
    select
        valued.*,
        (valued.price + valued.accrued) / 100 * rates.usd_per_unit as usd_per_par,
        coalesce(of_price.curve_key, case when valued.age_days <= {{ curve_life_days() }} then of_day.curve_key end)
            as curve_key
    from valued
    inner join bonds on valued.bond_key = bonds.bond_key
    left join {{ ref('daily_fx_rates') }} as rates
        on bonds.currency = rates.currency and valued.valuation_date = rates.valuation_date
    left join curves as of_price
        on
            bonds.currency = of_price.currency
            and valued.valuation_date - valued.age_days::integer = of_price.valuation_date
    left join curves as of_day on bonds.currency = of_day.currency and valued.valuation_date = of_day.valuation_date
)

-- Statistics prefer our figures to a vendor's that are older than the price.
select
    *,
    curve_key is not null or yield_pct is null or effective_duration is null
    or vendor_date < valuation_date - age_days::integer
    and valuation_date in (
        select dates.valuation_date from dates
        where dates.has_statistics
    ) as is_computed
from with_curves
