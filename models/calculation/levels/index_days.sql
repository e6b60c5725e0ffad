with valued as (
    select
        spans.index_id,
        spans.portfolio_id,
        spans.rebalance_date,
        spans.rebalance_key,
        spans.period_key,
        spans.taken_on,
        indices.return_type,
        period_days.valuation_date,
        case when period_days.valuation_date > spans.from_date then period_days.previous_date end as previous_date,
        portfolio.* exclude (portfolio_id, period_key, taken_on, valuation_date, bond_count),
        1 / rates.usd_per_unit as spot,
        1 / rates.forward_1m as forward,
        {{ fraction_left('spans', 'period_days.valuation_date') }} as fraction_left
    from {{ ref('holding_spans') }} as spans
    inner join {{ ref('indices') }} as indices on spans.index_id = indices.index_id
    inner join {{ ref('period_days') }} as period_days
        on
            spans.period_key = period_days.period_key
            and period_days.valuation_date between spans.from_date and spans.until_date
    inner join {{ ref('daily_fx_rates') }} as rates
        on indices.currency = rates.currency and period_days.valuation_date = rates.valuation_date
    left join {{ ref('portfolio_days') }} as portfolio
        on
            spans.portfolio_id = portfolio.portfolio_id
            and spans.period_key = portfolio.period_key
            and spans.taken_on is not distinct from portfolio.taken_on
            and period_days.valuation_date = portfolio.valuation_date
    where coalesce(period_days.valuation_date <= indices.end_date, true)
),

starts as (
    select index_id, min(valuation_date) as first_date from valued
    where taken_on is null or portfolio_value is not null and {{ may_start() }}
    group by index_id
),

-- The day on which a list is taken is here twice, and the row that closes the list before has its return.
days as (
    select valued.*, (valued.previous_date is null) = (valued.valuation_date = starts.first_date) as is_shown
    from valued
    inner join starts on valued.index_id = starts.index_id and valued.valuation_date >= starts.first_date
),

findings as (
    {{ finding('error', 'missing_forward', 'fx_rates', 'index_id',
        '{} is hedged and holds {} on {}, but fx_rates has no forward_1m for that currency by then. Supply it,
        with reopen_from if the day is closed, or keep those bonds or that cash out.',
        ['index_id', 'arg_min(lacks_forward, valuation_date)', 'min(valuation_date)']) }}
    from days
    where return_type = 'hedged' and lacks_forward is not null
    group by index_id

    union all
    {{ finding('error', 'negative_value', 'holdings', 'portfolio_id',
        '{} is worth less than nothing on {}, so it has no return. Check the cash in its list of that time, and that
        its bonds have terms and prices.', ['portfolio_id', 'min(valuation_date)']) }}
    from days
    where taken_on is not null and portfolio_value < 0
    group by portfolio_id
),

gate as (
    {{ stop_on_errors('findings') }}
),

-- A hedge sells each currency's opening value. These are the rates of that mix, for each dollar that it was worth.
mixes as (
    select
        *,
        first_value(portfolio_value) over (partition by index_id, period_key, taken_on order by valuation_date)
            as opening_value,
        sold_at_spot / opening_value * spot as mix_spot,
        sold_at_forward / opening_value * forward as mix_forward
    from days
    where (select gate.is_passed from gate)
),

in_dollars as (
    select
        *,
        {{ by_return_type('portfolio_value - previous_value', domestic='domestic_gain') }} / previous_value
            as usd_total_return,
        {{ by_return_type('interest', domestic='domestic_interest') }} / previous_value as usd_interest_return,
        spot / lag(spot) over by_period as spot_ratio,
        -- Since the list was taken: the unhedged growth, and the gain on a forward marked between spot and one month.
        (portfolio_value + entry_cost) * spot / first_value((portfolio_value + entry_cost) * spot) over by_period
        + (
            first_value({{ forward_sold('mix_spot', 'mix_forward') }}) over by_period
            - mix_spot - {{ points_left('mix_spot', 'mix_forward') }}
        )
        / first_value(spot) over by_period as hedged_growth
    from mixes
    window by_period as (partition by index_id, period_key, taken_on order by valuation_date)
),

in_own_currency as (
    select
        *,
        portfolio_value is null or (previous_value = 0 and portfolio_value = 0) as is_idle,
        usd_total_return * spot_ratio + (spot_ratio - 1) as unhedged_return,
        case
            when return_type = 'hedged'
                then hedged_growth / lag(hedged_growth) over by_period - 1
            else unhedged_return
        end as own_return
    from {{ with_closed_growth('in_dollars') }}
    window by_period as (partition by index_id, period_key, taken_on order by valuation_date)
),

computed as (
    select
        index_id,
        portfolio_id,
        rebalance_key,
        rebalance_date,
        period_key,
        taken_on,
        return_type,
        valuation_date as level_date,
        previous_date,
        portfolio_value,
        previous_value,
        spot,
        spot_ratio,
        hedged_growth,
        fraction_left,
        own_return - unhedged_return as hedge_return,
        case when is_idle then 0 else own_return end as total_return,
        case when is_idle then 0 else usd_interest_return * spot_ratio end as interest_return,
        total_return - interest_return as price_return
    from in_own_currency
    where is_shown
)

{{ with_closed_days('computed', 'days') }}
