-- The one sorted pass over all prices. It keeps the few that are followed by a gap, a repeat, a jump or no move.
with neighbours as (
    select
        bond_key,
        price_date,
        price,
        is_external,
        lead(price_date) over by_bond as next_date,
        lead(price) over by_bond as next_price
    from {{ ref('quoted_prices') }}
    window by_bond as (partition by bond_key order by price_date)
),

flagged as (
    select
        *,
        -- A plain weekend is no gap, unless a month ends in it and month-ends are valued.
        coalesce(
            next_date > price_date + 1 and not (
                next_date = price_date + 3
                and dayofweek(price_date) = 5
                and not ({{ boolean_setting('value_month_ends') }} and month(next_date) <> month(price_date))
            ),
            true
        ) as is_before_gap,
        next_date = price_date as is_repeated,
        next_date > price_date and next_price = price as is_unchanged,
        next_date > price_date and abs(next_price - price) > {{ number_setting('price_jump_fraction') }} * price
            as is_before_jump
    from neighbours
)

select * from flagged
where is_before_gap or is_repeated or is_before_jump or is_unchanged
