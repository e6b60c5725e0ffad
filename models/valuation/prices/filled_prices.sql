{{ config(database=store()) }}

-- A plain weekend is no gap, unless a month ends in it and month-ends are valued.
with breaks as (
    select * from {{ ref('price_history') }}
    where
        coalesce(days_to_next > 1, true)
        and not coalesce(
            days_to_next = 3
            and dayofweek(price_date) = 5
            and not ({{ boolean_setting('value_month_ends') }} and day(price_date + 3) <= 3),
            false
        )
),

added as (
    select distinct bond_id from {{ ref('stg_overrides') }}
    where action = 'add'
),

gaps as (
    select
        breaks.*,
        -- Unless the committee adds it, no index holds a bond this long after its last price, or after its end.
        least(
            breaks.price_date + breaks.days_to_next - 1,
            case
                when added.bond_id is null
                    then breaks.price_date + {{ whole_setting('max_price_age_days') }} + {{ days_held_unpriced() }}
            end,
            least(bonds.end_date, span.last_date) + {{ days_held_after_end() }},
            span.last_date,
            breaks.price_date + 32767  -- ages are small integers
        ) - breaks.price_date as gap_days
    from breaks
    inner join {{ ref('bonds') }} as bonds on breaks.bond_key = bonds.bond_key
    left join added on bonds.bond_id = added.bond_id
    cross join {{ ref('build_span') }} as span
),

carried as (
    select
        bond_key,
        price_date,
        price,
        is_external,
        unnest(generate_series(1, gap_days))::smallint as age_days
    from gaps
)

select
    carried.bond_key,
    carried.price_date + carried.age_days as price_date,
    carried.price,
    carried.is_external,
    carried.age_days
from carried
semi join {{ ref('valuation_days') }} as days on carried.price_date + carried.age_days = days.valuation_date
order by carried.price_date + carried.age_days
