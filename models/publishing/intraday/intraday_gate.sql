with prices as (
    select * from {{ source('bondindex_intraday', 'intraday_prices') }}
),

opening as (
    select max(close_date) as close_date, max(trading_date) as trading_date
    from {{ source('bondindex_intraday', 'fct_opening_positions') }}
),

findings as (
    select * from {{ ref('intraday_files') }}

    union all by name
    {{ row_finding('error', 'out_of_range', 'intraday_prices', 'bond_id, snapshot_time',
        'price {} is out of range. Give a clean bid per 100.', ['price']) }}
    from prices
    where {{ is_out_of_range('price') }}

    union all
    {{ finding('error', 'conflicting_duplicate', 'intraday_prices', 'bond_id, snapshot_time',
        '{} ({} {}): rows with this key differ in price: {} and {}. Keep one.',
        ['min(source_file)', 'bond_id', 'snapshot_time', 'min(price)', 'max(price)']) }}
    from prices
    group by bond_id, snapshot_time
    having min(price) < max(price)

    union all
    {{ finding('error', 'no_close', 'intraday_prices', "'sp500'",
        'There is no published close of sp500 to start from. Run a whole `dbt build` first.') }}
    from opening
    where trading_date is null

    union all
    {{ finding('error', 'no_snapshots', 'intraday_prices', 'trading_date',
        'intraday_prices has no snapshot_time of a held bond on {}, the business day after the published close of {}.
        Supply that day, or publish the closes up to yesterday.', ['trading_date', 'close_date']) }}
    from opening
    where trading_date is not null and not exists (
        select 1 from prices
        semi join {{ source('bondindex_intraday', 'fct_opening_positions') }} as positions
            on prices.bond_id = positions.bond_id and prices.snapshot_time::date = positions.trading_date
    )
)

{{ stop_on_errors('(select * from findings where not ' ~ is_close() ~ ')') }}
