{#
    Values a day's price, per 100 of par bought at the rebalance. `prices` has a period_key, bond_key, price_date,
    settlement_date and price. The result is never stored: it has a row for every price.
#}
{% macro valued_prices(prices, with_terms=false) -%}
    select
        prices.*,
        {%- if with_terms %}
            segments.coupon_rate,
            segments.principal_cash,
            segments.interest_cash,
            {{ bond_indices.accrual_terms('segments') }},
        {%- endif %}
        segments.held_fraction,
        segments.coupons_paid,
        {{ bond_indices.accrued_interest('segments', 'coalesce(prices.settlement_date, prices.price_date)') }} as accrued,
        segments.held_fraction * prices.price + segments.principal_cash as principal_value,
        segments.held_fraction * accrued + segments.interest_cash as interest_value
    from {{ prices }} as prices
    inner join {{ ref('holding_segments') }} as segments
        on
            prices.period_key = segments.period_key
            and prices.bond_key = segments.bond_key
            and prices.price_date >= segments.from_date
            and prices.price_date < segments.until_date
{%- endmacro %}


{# A gain as the index's return_type counts it: in full, after `tax`, or at the previous day's exchange rates. #}
{% macro by_return_type(total, domestic, net=none) -%}
    case return_type
        when 'net' then {{ net or total ~ ' - tax' }}
        when 'domestic_currency' then {{ domestic }}
        else {{ total }}
    end
{%- endmacro %}


{# The share of a period's calendar days that are still to come. #}
{% macro fraction_left(period, day) -%}
    ({{ period }}.next_rebalance_date - {{ day }}) / ({{ period }}.next_rebalance_date - {{ period }}.month_start)
{%- endmacro %}


{# The rate at which a hedge is sold. A fund that takes a list within a month sells anew, for the days that are left. #}
{% macro forward_sold(spot, forward, fraction='fraction_left') -%}
    {{ forward }} - ({{ forward }} - {{ spot }}) * (1 - {{ fraction }})
{%- endmacro %}


{# A hedge is marked at spot plus this: the share of the one-month forward points that is left until the rebalance. #}
{% macro points_left(spot, forward) %}({{ forward }} - {{ spot }}) * fraction_left{% endmacro %}


{#
    The CTEs that lead to `in_indices`, which has a row for each index, day and position. Each join has a step of its
    own, so that a reader's DuckDB keeps their order: see bond_days.
#}
{% macro day_positions() -%}
    held as (
        select
            bond_days.*,
            positions.* exclude (period_key, bond_key),
            positions.par_amount * positions.awf / 100 as hundreds
        from {{ ref('bond_days') }} as bond_days
        inner join {{ ref('positions') }} as positions
            on bond_days.period_key = positions.period_key and bond_days.bond_key = positions.bond_key
    ),

    on_side as (
        select
            held.*,
            coalesce(case when held.is_off_side then gaps.gap end, 0) as gap,
            coalesce(case when held.is_off_side then gaps.previous_gap end, 0) as previous_gap,
            held.rebalance_date as from_date
        from held
        left join {{ ref('daily_gaps') }} as gaps
            on held.period_key = gaps.period_key and held.bond_key = gaps.bond_key and held.price_date = gaps.price_date
        union all by name
        select * exclude (scale), taken_on as from_date, 1 as awf, 0 as gap, 0 as previous_gap, 0 as previous_held_fraction
        from {{ ref('fund_days') }}
    ),

    -- `distinct` removes nothing, but keeps this one step.
    index_baskets as (
        select distinct indices.index_id, baskets.basket_key, baskets.currency, baskets.tax_rate
        from {{ ref('basket_portfolios') }} as baskets
        inner join {{ ref('indices') }} as indices on baskets.portfolio_id = indices.portfolio_id
    ),

    in_indices as (
        select on_side.*, index_baskets.* exclude (basket_key)
        from on_side
        inner join index_baskets on on_side.basket_key = index_baskets.basket_key
    )
{%- endmacro %}
