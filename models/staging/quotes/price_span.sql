{#- A day is stray with at most this share of the usual prices. After a gap, as a mistyped date leaves, the second. -#}
{%- set stray_share, stray_share_after_gap = 0.2, 0.5 -%}
{#- This many thin days in a row are a smaller market. It is when they become the median of `recent` days. -#}
{%- set lasting_days = 10 -%}

with counts as (
    select
        price_date,
        sum(price_count) as priced,
        coalesce(sum(price_count) filter (where currency <> 'USD'), 0) as priced_abroad,
        price_date - lag(price_date) over (order by price_date) as days_since
    from {{ ref('price_counts') }}
    where price_date <= coalesce({{ date_setting('for_date') }}, price_date)
    group by price_date
),

us_days as (
    select calendar_date from {{ ref('business_days') }}
    where calendar = 'sifma'
),

-- A U.S. holiday lacks only its dollar prices, so it is as good as a usual day if the other currencies have come.
days as (
    select
        counts.price_date,
        median(counts.priced) over recent as usual_count,
        coalesce(max(counts.days_since) over recent, 7) as usual_step,
        case
            when
                us_days.calendar_date is null and isodow(counts.price_date) <= 5 and counts.days_since <= 4
                and counts.priced_abroad > {{ stray_share }} * median(counts.priced_abroad) over recent
                then greatest(counts.priced, usual_count)
            else counts.priced
        end as counted
    from counts
    left join us_days on counts.price_date = us_days.calendar_date
    window recent as (order by counts.price_date rows {{ 2 * lasting_days - 2 }} preceding)
),

outlooks as (
    select
        *,
        lead(price_date) over by_day as next_date,
        next_date - price_date > greatest(2 * usual_step, 7) as is_before_gap,
        lead(price_date, {{ lasting_days }}) over by_day - price_date as days_to_last,
        max(counted) over (by_day rows between 1 following and unbounded following) as most_later
    from days
    window by_day as (order by price_date)
),

lives as (
    select
        least(bonds.due_date, bonds.funge_date, min(events.event_date), {{ end_of_time() }}) as end_date
    from {{ ref('bond_terms') }} as bonds
    left join {{ ref('stg_events') }} as events
        on bonds.bond_id = events.bond_id and {{ is_redemption('events.event_type') }} and events.fraction = 1
    group by bonds.bond_id, bonds.due_date, bonds.funge_date
),

survivors as (
    select end_date, sum(count(*)) over (order by end_date desc) as bond_count from lives
    group by end_date
),

-- The first full day that only stray ones follow. No price is expected of a bond that has ended by then.
stop as (
    select outlooks.price_date as stop_date, outlooks.usual_count
    from outlooks
    asof left join survivors on least(outlooks.next_date, outlooks.price_date + 31) < survivors.end_date
    where
        outlooks.counted > {{ stray_share }} * outlooks.usual_count
        and outlooks.most_later <= least(outlooks.usual_count, coalesce(survivors.bond_count, 0)) * case
            when outlooks.is_before_gap and outlooks.days_to_last is null then {{ stray_share_after_gap }}
            else {{ stray_share }}
        end
        and (outlooks.is_before_gap or coalesce(outlooks.days_to_last > {{ lasting_days }} * outlooks.usual_step, true))
    order by stop_date
    limit 1
)

select
    min(price_date) as first_date,
    coalesce(min(stop_date), max(price_date)) as last_full_date,
    -- An end_date that has prices stands, however few they are.
    greatest(nullif({{ closed_date() }}, {{ start_of_time() }}), case
        when bool_or(price_date = {{ date_setting('end_date') }}) then {{ date_setting('end_date') }}
        when count(*) > 0 then least(last_full_date, {{ date_setting('end_date') }})
    end) as last_date,
    min(stop.usual_count)::integer as usual_count
from counts
left join stop on true
