{#
    An index against a benchmark. The marts and `bondindex compare` both run these, so they are plain Jinja, with no
    `ref`. `pairs` has an index_id and a benchmark_id, and every other argument has the columns of the mart that it names.
#}

{# Returns between the days that both have. #}
{% macro active_returns(pairs, fct_index_levels) -%}
    select
        pairs.index_id,
        pairs.benchmark_id,
        own.level_date,
        lag(own.level_date) over by_pair as previous_date,
        own.total_return_level / nullif(lag(own.total_return_level) over by_pair, 0) - 1 as index_return,
        theirs.total_return_level / nullif(lag(theirs.total_return_level) over by_pair, 0) - 1 as benchmark_return,
        index_return - benchmark_return as active_return
    from {{ fct_index_levels }} as own
    inner join {{ pairs }} as pairs on own.index_id = pairs.index_id
    inner join {{ fct_index_levels }} as theirs
        on pairs.benchmark_id = theirs.index_id and own.level_date = theirs.level_date
    -- A blend of monthly returns has no daily ones.
    where own.price_return_level is not null and theirs.price_return_level is not null
    window by_pair as (partition by pairs.index_id, pairs.benchmark_id order by own.level_date)
    qualify active_return is not null
{%- endmacro %}


{# A pair's month is over once either side's is. `month_ends` has the columns of the macro of that name. #}
{% macro tracking(fct_active_returns, month_ends) -%}
    with booked as (
        select days.*, {{ bond_indices.booked_day('days.level_date', 'months.month_end') }} as booked_date
        from {{ fct_active_returns }} as days
        left join {{ month_ends }} as months
            on days.index_id = months.index_id and last_day(days.level_date) = last_day(months.month_end)
    ),

    spans as (
        select index_id, benchmark_id, min(previous_date) as first_date, max(booked_date) as last_date
        from booked
        group by index_id, benchmark_id
    ),

    ends as (
        select
            *,
            exists (
                select 1 from {{ month_ends }} as months
                where
                    months.index_id in (spans.index_id, spans.benchmark_id)
                    and spans.last_date between months.month_end and last_day(months.month_end)
            ) as ends_month
        from spans
    ),

    in_periods as (
        select *, {{ bond_indices.periods_of('booked_date', 'first_date', 'last_date', 'ends_month') }}
        from booked
        inner join ends using (index_id, benchmark_id)
    ),

    periods as (
        select
            index_id,
            benchmark_id,
            period_type,
            period_start,
            min(previous_date) as from_date,
            max(level_date) as to_date,
            product(1 + index_return order by level_date) - 1 as index_return,
            product(1 + benchmark_return order by level_date) - 1 as benchmark_return,
            sqrt(252) * stddev_samp(active_return order by level_date) as tracking_error,
            max(booked_date) = max(last_date) as is_latest
        from in_periods
        where period_start is not null
        group by index_id, benchmark_id, period_type, period_start
    )

    select
        *,
        index_return - benchmark_return as active_return,
        coalesce(
            ({{ bond_indices.annualised('index_return', 'period_type', 'to_date - from_date') }})
            - ({{ bond_indices.annualised('benchmark_return', 'period_type', 'to_date - from_date') }}),
            active_return
        ) as tracking_difference
    from periods
{%- endmacro %}


{#
    Each bond that either holds, at the rebalances that they share. Families differ on a bond's rating and maturity, so
    it is grouped as the benchmark has it. Returns count only in a month that ends on the same day for both.
    A caller with keys in place of names says which column is the `bond`, and which are its `groups`.
#}
{% macro active_holdings(
    pairs, fct_constituent_returns, bond='bond_id',
    groups=['parent_id', 'parent_name', 'sector', 'rating', 'maturity', 'currency']
) -%}
    with months as (
        select
            index_id,
            rebalance_date,
            end_date,
            {{ bond_indices.exact_sum('contribution', 18) }} as bond_return
        from {{ fct_constituent_returns }}
        group by all
    ),

    shared as (
        select
            pairs.index_id,
            pairs.benchmark_id,
            own.rebalance_date,
            case when own.end_date = theirs.end_date and own.end_date > own.rebalance_date then own.end_date end
                as end_date,
            theirs.bond_return as benchmark_return
        from {{ pairs }} as pairs
        inner join months as own on pairs.index_id = own.index_id
        inner join months as theirs on pairs.benchmark_id = theirs.index_id and own.rebalance_date = theirs.rebalance_date
    ),

    {% for side, key in [('own', 'index_id'), ('theirs', 'benchmark_id')] %}
        {{ side }} as (
            select shared.*, held.* exclude (index_id, rebalance_date, end_date)
            from {{ fct_constituent_returns }} as held
            inner join shared on held.index_id = shared.{{ key }} and held.rebalance_date = shared.rebalance_date
        ),
    {% endfor %}

    joined as (
        select
            index_id,
            benchmark_id,
            rebalance_date,
            coalesce(theirs.end_date, own.end_date) as end_date,
            {{ bond }},
            {% for name in ['benchmark_return'] + groups %}
                coalesce(theirs.{{ name }}, own.{{ name }}) as {{ name }},
            {% endfor %}
            case when theirs.weight is null then 'index' when own.weight is null then 'benchmark' else 'both' end
                as held_by,
            coalesce(own.weight, 0) as weight,
            coalesce(theirs.weight, 0) as benchmark_weight,
            coalesce(own.contribution, 0) as own_contribution,
            coalesce(theirs.contribution, 0) as their_contribution
        from own
        full join theirs using (index_id, benchmark_id, rebalance_date, {{ bond }})
    )

    select
        * exclude (benchmark_return, own_contribution, their_contribution),
        weight - benchmark_weight as active_weight,
        case when end_date is not null then own_contribution end as contribution,
        case when end_date is not null then their_contribution end as benchmark_contribution,
        contribution - benchmark_contribution - active_weight * benchmark_return as effect
    from joined
{%- endmacro %}


{# The rows that part an index's return from that of its rebalance's bonds, from the columns of index_overlays. #}
{% macro overlay_rows(overlays) -%}
    (
        select index_id, rebalance_date, end_date, 'overlay' as group_id, contribution,
            case when has_entry then 'Entry at the ask, currency' else 'Currency' end || ', hedge and tax' as group_name
        from {{ overlays }} where contribution is not null
        union all
        select index_id, rebalance_date, end_date, 'trading', trading, 'Trading in the month, and cash'
        from {{ overlays }} where trading is not null
    )
{%- endmacro %}


{#
    Brinson and Fachler's effects, with their interaction counted as selection. A group that the benchmark lacks is all
    allocation. `overlays` has the columns of index_overlays.
#}
{% macro active_weights(fct_active_holdings, overlays) -%}
    {%- set dimensions = ['sector', 'rating', 'maturity', 'currency'] -%}
    {%- set month_and_sums -%}
        index_id,
        benchmark_id,
        rebalance_date,
        end_date,
        {% for figure in ['weight', 'benchmark_weight', 'contribution', 'benchmark_contribution'] %}
            {{ bond_indices.exact_sum(figure, 18) }} as {{ figure }},
        {% endfor %}
    {%- endset -%}
    -- These dimensions have few groups, so one pass over the bonds serves them all.
    with cells as (
        select {{ month_and_sums }} {{ dimensions | join(', ') }} from {{ fct_active_holdings }}
        group by all
    ),

    sums as (
        select {{ month_and_sums }} 'issuer' as dimension, parent_id as group_id, max(parent_name) as group_name
        from {{ fct_active_holdings }}
        group by all
        {% for dimension in dimensions %}
            union all
            select {{ month_and_sums }} '{{ dimension }}', {{ dimension }}, max({{ dimension }}) from cells
            group by all
        {% endfor %}
    ),

    returns as (
        select
            index_id,
            benchmark_id,
            rebalance_date,
            end_date,
            dimension,
            group_id,
            group_name,
            weight,
            benchmark_weight,
            weight - benchmark_weight as active_weight,
            contribution,
            benchmark_contribution,
            coalesce(benchmark_contribution / nullif(benchmark_weight, 0), contribution / nullif(weight, 0), 0)
                as group_return,
            {{ bond_indices.exact_sum(
                'benchmark_contribution', 18, 'over (partition by index_id, benchmark_id, rebalance_date, dimension)'
            ) }} as benchmark_return
        from sums
    )

    select
        * exclude (group_return, benchmark_return),
        active_weight * (group_return - benchmark_return) as allocation,
        contribution - benchmark_contribution - active_weight * group_return as selection
    from returns

    union all by name

    select
        months.*,
        parts.group_id,
        max(parts.group_name) as group_name,
        0 as weight,
        0 as benchmark_weight,
        0 as active_weight,
        sum(if(parts.index_id = months.index_id, parts.contribution, 0)) as contribution,
        sum(if(parts.index_id = months.benchmark_id, parts.contribution, 0)) as benchmark_contribution,
        0 as allocation,
        sum(((parts.index_id = months.index_id)::integer - (parts.index_id = months.benchmark_id)::integer) * parts.contribution)
            as selection
    from (select distinct index_id, benchmark_id, rebalance_date, end_date, dimension from sums) as months
    inner join {{ bond_indices.overlay_rows(overlays) }} as parts
        on parts.index_id in (months.index_id, months.benchmark_id) and months.rebalance_date = parts.rebalance_date
    where months.end_date is not null
    group by all
{%- endmacro %}


{# The effects of each way of grouping, summed over its groups. #}
{% macro attribution(fct_active_weights) -%}
    select
        index_id,
        benchmark_id,
        rebalance_date,
        end_date,
        dimension,
        {% for name, figure in {
            'allocation': 'allocation', 'selection': 'selection', 'index_return': 'contribution',
            'benchmark_return': 'benchmark_contribution'
        }.items() %}
            {{ bond_indices.exact_sum('groups.' ~ figure, 18) }} as {{ name }},
        {% endfor %}
        index_return - benchmark_return as active_return
    from {{ fct_active_weights }} as groups
    where end_date is not null
    group by index_id, benchmark_id, rebalance_date, end_date, dimension
{%- endmacro %}


{# Each measure of risk less the benchmark's, on the days that both have it. #}
{% macro active_risk(pairs, fct_index_statistics, fct_index_key_rates) -%}
    {%- set measures = [
        'yield_pct', 'duration', 'effective_duration', 'spread_duration', 'oas_bp', 'duration_times_spread'
    ] -%}
    with figures as (
        select index_id, statistic_date, unnest({{ measures }}) as measure, unnest([{{ measures | join(', ') }}]) as figure
        from {{ fct_index_statistics }}
        union all
        select index_id, statistic_date, format('key_rate_{:g}y', tenor_years), duration from {{ fct_index_key_rates }}
    )

    select
        pairs.index_id,
        pairs.benchmark_id,
        own.statistic_date,
        own.measure,
        own.figure as index_value,
        theirs.figure as benchmark_value,
        own.figure - theirs.figure as active_value
    from figures as own
    inner join {{ pairs }} as pairs on own.index_id = pairs.index_id
    inner join figures as theirs
        on
            pairs.benchmark_id = theirs.index_id
            and own.statistic_date = theirs.statistic_date
            and own.measure = theirs.measure
    where active_value is not null
{%- endmacro %}
