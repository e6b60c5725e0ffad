with days as (
    select * from {{ ref('period_days') }}
    where previous_date is not null
),

segments as not materialized (
    select * from {{ ref('holding_segments') }}
),

closed_days as (
    select
        period_key,
        valuation_date,
        previous_date,
        previous_date + unnest(range(1, valuation_date - previous_date))::integer as closed_date
    from days
),

-- Since the last close the bond has paid, defaulted or been redeemed; or it was priced on a closed day.
eventful as (
    select days.*, segments.bond_key
    from segments
    inner join days
        on
            segments.period_key = days.period_key
            and segments.from_date > days.previous_date
            and segments.from_date <= days.valuation_date
    union distinct
    select closed_days.* exclude (closed_date), history.bond_key
    from {{ ref('price_history') }} as history
    inner join closed_days on history.price_date = closed_days.closed_date
),

previous_prices as (
    select
        eventful.period_key,
        eventful.valuation_date,
        prices.bond_key,
        prices.price_date,
        prices.price
    from {{ ref('price_pairs') }} as prices
    inner join eventful on prices.bond_key = eventful.bond_key and prices.price_date = eventful.previous_date
)

{{ valued_prices('previous_prices') }}
