{# The steps that join closed rows to what the formulas of a model have worked out. #}


{# The positions of closed rebalances, which are not worked out at all. #}
{% macro closed_positions() -%}
    with closed_baskets as (
        select basket_key, unnest(closed_basket_keys) as closed_basket_key from {{ ref('baskets') }}
    ),

    -- What was bought at a closed rebalance is carried as it was published.
    carried as (
        select closed_baskets.basket_key, bonds.bond_key, positions.* exclude (closed_basket_key, bond_id)
        from {{ bond_indices.closed('positions') }} as positions
        inner join closed_baskets on positions.closed_basket_key = closed_baskets.closed_basket_key
        inner join {{ ref('bonds') }} as bonds on positions.bond_id = bonds.bond_id
    ),

    -- Where levels are reopened on those lists, they open at the prices that are now known.
    reopened as (
        select
            rebalances.rebalance_key,
            valuations.bond_key,
            valuations.usd_per_par + coalesce(settled.gap_usd_per_par, 0) as usd_per_par,
            coalesce(gaps.gap_usd_per_par, 0) as gap_usd_per_par
        from {{ ref('valuations') }} as valuations
        inner join {{ ref('rebalances') }} as rebalances on valuations.valuation_date = rebalances.rebalance_date
        left join {{ ref('valuation_gaps') }} as gaps
            on valuations.bond_key = gaps.bond_key and valuations.valuation_date = gaps.valuation_date
        left join {{ ref('settlement_gaps') }} as settled
            on
                rebalances.rebalance_key = settled.rebalance_key
                and valuations.bond_key = settled.bond_key
                and valuations.valuation_date = settled.valuation_date
        where rebalances.is_closed and rebalances.rebalance_date > {{ bond_indices.closed_date() }}
    ),

    snapshots as (
        select * from {{ ref('snapshot_keys') }}
        where rebalance_date <= {{ bond_indices.listed_date() }}
    )

    select
        carried.* replace (coalesce(
            reopened.usd_per_par + if(carried.is_off_side, reopened.gap_usd_per_par, 0), carried.closing_usd_per_par
        ) as closing_usd_per_par),
        snapshots.parent_version
    from carried
    left join reopened on carried.rebalance_key = reopened.rebalance_key and carried.bond_key = reopened.bond_key
    left join snapshots on carried.rebalance_key = snapshots.rebalance_key and carried.bond_key = snapshots.bond_key
{%- endmacro %}


{# Holding segments, of the periods and bonds in `held`. #}
{% macro with_closed_segments(computed, held) -%}
    select * from (
        with closed_periods as (
            select rebalances.period_key, min(schedules.closed_period_key) as closed_period_key
            from {{ ref('rebalances') }} as rebalances
            inner join {{ bond_indices.closed('schedules') }} as schedules using (family, rebalance_date)
            group by rebalances.period_key
        ),

        -- Closed days keep their published segments. What is now known differently therefore shows on the first open day.
        carried as (
            select closed_periods.period_key, bonds.bond_key, closed.* exclude (closed_period_key, bond_id)
            from {{ bond_indices.closed('holding_segments') }} as closed
            inner join closed_periods on closed.closed_period_key = closed_periods.closed_period_key
            inner join {{ ref('bonds') }} as bonds on closed.bond_id = bonds.bond_id
            semi join {{ held }} on closed_periods.period_key = {{ held }}.period_key and bonds.bond_key = {{ held }}.bond_key
        ),

        pieces as (
            select computed.* replace (greatest(computed.from_date, {{ bond_indices.closed_date() }} + 1) as from_date)
            from {{ computed }} as computed
            semi join carried using (period_key, bond_key)
            where computed.until_date > {{ bond_indices.closed_date() }} + 1
            union all by name
            select * from carried
        ),

        -- Two pieces that meet on the first open day are one segment if nothing differs.
        joined as (
            select
                * exclude (from_date, until_date),
                if({{ bond_indices.closed_date() }} + 1 in (from_date, until_date), null, from_date) as piece,
                min(from_date) as from_date,
                max(until_date) as until_date
            from pieces
            group by all
        )

        select * from {{ computed }} anti join carried using (period_key, bond_key)
        union all by name
        select * exclude (piece) from joined
    ) as segments
{%- endmacro %}


{# A hedged index's first open day goes on from the growth that was published. #}
{% macro with_closed_growth(days) -%}
    (
        select days.* replace (coalesce(closed.hedged_growth, days.hedged_growth) as hedged_growth)
        from {{ days }} as days
        left join {{ bond_indices.closed('index_days') }} as closed
            on
                days.index_id = closed.index_id
                and days.rebalance_key = closed.rebalance_key
                and days.valuation_date = closed.level_date
                and days.is_shown
    ) as {{ days }}
{%- endmacro %}


{# Index days. Only an index that is new tonight has its closed days worked out. #}
{% macro with_closed_days(computed, days) -%}
    select * from {{ computed }}
    where level_date > {{ bond_indices.closed_date() }} or index_id in (select index_id from {{ ref('indices') }} where is_back_tested)
    union all by name
    select closed.*, days.portfolio_id, days.rebalance_date, days.period_key, days.taken_on, days.return_type,
        days.previous_date
    from {{ bond_indices.closed('index_days') }} as closed
    inner join {{ days }} as days
        on
            closed.index_id = days.index_id
            and closed.rebalance_key = days.rebalance_key
            and closed.level_date = days.valuation_date
            and days.is_shown
{%- endmacro %}


{#
    Open days catch up what is now known of the coupons since the rebalance. A fund's list of a closed day has no part in
    those that were paid before it, and this gives them as they are now known.
#}
{% macro interest_before_closed_lists() -%}
    with lists as (
        select
            positions.portfolio_id,
            positions.taken_on,
            positions.bond_key,
            {{ bond_indices.settled('rebalances', 'rebalances.rebalance_date') }} as opening_date,
            {{ bond_indices.settled('rebalances', 'positions.taken_on') }} as settled_on
        from {{ ref('fund_positions') }} as positions
        inner join {{ ref('rebalances') }} as rebalances using (rebalance_key)
        semi join {{ ref('portfolios') }} as portfolios
            on positions.portfolio_id = portfolios.portfolio_id and not portfolios.is_back_tested
        where {{ bond_indices.closed_date() }} between positions.taken_on and positions.until_date - 1
    ),

    timeline as (select * from {{ ref('bond_timeline') }} semi join lists using (bond_key))

    select
        lists.* exclude (opening_date, settled_on),
        (taken.interest_to_date - opening.interest_to_date) / nullif(opening.outstanding, 0) as interest_before
    from lists
    asof inner join timeline as opening on lists.bond_key = opening.bond_key and lists.opening_date >= opening.from_date
    asof inner join timeline as taken on lists.bond_key = taken.bond_key and lists.settled_on >= taken.from_date
{%- endmacro %}


{# A fund's closed days keep the interest that was published. #}
{% macro with_closed_interest(days) -%}
    (
        select days.* replace (coalesce(closed.interest_value, days.interest_value) as interest_value)
        from {{ days }} as days
        left join (
            select * from {{ bond_indices.closed('fund_days') }} where price_date <= {{ bond_indices.closed_date() }}
        ) as closed using (portfolio_id, taken_on, price_date, bond_id)
    ) as {{ days }}
{%- endmacro %}


{# Whether a fund's list may start an index. One of a closed day may not, unless the index had it then. #}
{% macro may_start() -%}
    (
        taken_on > {{ bond_indices.closed_date() }}
        or index_id in (select index_id from {{ ref('indices') }} where is_back_tested)
        or index_id in (select index_id from {{ bond_indices.closed('index_days') }})
    )
{%- endmacro %}
