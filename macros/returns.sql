{#
    Values a day's price, per 100 of par bought at the rebalance. `prices` has a period_key, bond_key, price_date
    and price. The result is never stored: it has a row for every price.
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
        {{ bond_indices.accrued_interest('segments', 'prices.price_date') }} as accrued,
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
