-- depends_on: {{ ref('intraday_gate') }}
with positions as (
    select * from {{ source('bondindex_intraday', 'fct_opening_positions') }}
),

-- A bid of 0 is no bid. Only the close knows of a default.
snapshots as (
    select distinct bond_id, snapshot_time, nullif(price, 0) as price
    from {{ source('bondindex_intraday', 'intraday_prices') }}
    where snapshot_time::date in (select positions.trading_date from positions)
),

-- A bond that a snapshot leaves out keeps its last bid, so only the moves need summing.
moves as (
    select
        positions.index_id,
        snapshots.snapshot_time,
        lag(snapshots.price) over by_bond is null as is_first_quote,
        positions.held_par / 100
        * (snapshots.price - coalesce(lag(snapshots.price) over by_bond, positions.close_price)) as gain
    from snapshots
    inner join positions on snapshots.bond_id = positions.bond_id
    where snapshots.price is not null
    window by_bond as (partition by positions.index_id, snapshots.bond_id order by snapshots.snapshot_time)
),

by_time as (
    select
        index_id,
        snapshot_time,
        count(*) filter (where is_first_quote) as first_quotes,
        {{ exact_sum('gain') }} as gain
    from moves
    group by index_id, snapshot_time
),

openings as (
    select
        index_id,
        close_date,
        {{ exact_sum('close_value') }} as close_value,
        {{ exact_sum('opening_value') }} as opening_value
    from positions
    group by index_id, close_date
),

times as (
    select distinct snapshot_time from snapshots
),

returns as (
    select
        openings.index_id,
        times.snapshot_time,
        openings.close_date,
        (openings.opening_value + {{ exact_sum('coalesce(by_time.gain, 0)', over='over so_far') }})
        / openings.close_value - 1 as total_return,
        (sum(coalesce(by_time.first_quotes, 0)) over so_far)::integer as quoted_bond_count
    from openings
    cross join times
    left join by_time on openings.index_id = by_time.index_id and times.snapshot_time = by_time.snapshot_time
    window so_far as (partition by openings.index_id order by times.snapshot_time)
)

select
    returns.index_id,
    returns.snapshot_time,
    returns.close_date,
    returns.total_return,
    levels.total_return_level * (1 + returns.total_return) as total_return_level,
    returns.quoted_bond_count
from returns
inner join {{ source('bondindex_intraday', 'fct_index_levels') }} as levels
    on returns.index_id = levels.index_id and returns.close_date = levels.level_date
order by returns.index_id, returns.snapshot_time
