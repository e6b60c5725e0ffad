-- depends_on: {{ ref('input_gate') }}
{%- set far = 1.5 %}

with points as (
    select
        currency,
        curve_date,
        tenor_years,
        par_yield_pct,
        source_file,
        count(*) over (partition by currency, curve_date) as point_count,
        -- Blanks written as 0 may lie side by side, so a neighbour is the nearest point that is not 0.
        least(
            abs(par_yield_pct - lag(nullif(par_yield_pct, 0) ignore nulls) over by_tenor),
            abs(par_yield_pct - lead(nullif(par_yield_pct, 0) ignore nulls) over by_tenor)
        ) as from_neighbours
    from {{ ref('stg_yield_curves') }}
    window by_tenor as (partition by currency, curve_date order by tenor_years)
),

-- A slip may last for days, so a point is held against the week's last one that lay near its neighbours.
compared as (
    select
        *,
        coalesce(
            last_value(case when from_neighbours <= {{ far }} then nullif(par_yield_pct, 0) end ignore nulls) over week,
            last_value(nullif(par_yield_pct, 0) ignore nulls) over week
        ) as yield_before,
        abs(par_yield_pct - yield_before) as from_before
    from points
    window week as (
        partition by currency, tenor_years order by curve_date
        range between interval 7 day preceding and interval 1 day preceding
    )
),

curves as (
    select
        currency,
        curve_date,
        min(source_file) as source_file,
        min(tenor_years) as shortest,
        max(tenor_years) as longest,
        count(*) as point_count,
        median(from_before) as usual_move,
        last_value(shortest) over week as shortest_before,
        last_value(longest) over week as longest_before,
        max(count(*)) over week as most_points,
        shortest > min(shortest) over week or longest < max(longest) over week as is_narrower
    from compared
    group by currency, curve_date
    window week as (
        partition by currency order by curve_date range between interval 7 day preceding and interval 1 day preceding
    )
),

faults as (
    select
        currency,
        curve_date,
        source_file,
        tenor_years,
        case
            when from_before > {{ far }} and (from_neighbours > {{ far }} or par_yield_pct = 0) then 'curve'
            -- No earlier curve has the point, so none could stand in.
            when par_yield_pct = 0 and yield_before is null and from_neighbours > {{ far }} and point_count >= 5
                then 'point'
            when par_yield_pct = 0 and least(from_before, from_neighbours) > 0.25 and from_before > 0.25 then 'nothing'
        end as left_out,
        format(
            'par_yield_pct {} at {:g} years{} looks like {}', par_yield_pct, tenor_years,
            coalesce(', after ' || yield_before || ',', ''), if(par_yield_pct = 0, 'a blank written as 0', 'a slip')
        ) as fault
    from compared

    -- A tenor that has gone for good costs one day. A curve with under half its points stays out for the week.
    union all by name
    select
        currency,
        curve_date,
        source_file,
        case
            when shortest > shortest_before or longest < longest_before then 'curve'
            when is_narrower and 2 * point_count < most_points then 'curve'
        end as left_out,
        format('it runs only from {:g} to {:g} years, which looks like a file cut short', shortest, longest) as fault
    from curves

    union all by name
    select
        currency,
        curve_date,
        source_file,
        'nothing' as left_out,
        format('par_yield_pct moves by a median of {:.2f} points, which looks like another unit', usual_move) as fault
    from curves
    where usual_move > {{ far }}
)

select * from faults
where left_out is not null
