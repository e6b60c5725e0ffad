with given as (
    select
        *,
        'index_catalog.csv' as source_file
    from {{ ref('index_catalog') }}
    union all by name
    select * from {{ vendor_table('index_definitions') }}
),

-- A portfolio that has no row of its own is still built.
vendor as (
    select * from given
    union all by name
    select distinct index_id, index_id as index_name, 'holdings' as selection from {{ ref('stg_holdings') }}
    anti join given using (index_id)
),

standard as (
    select
        vendor.index_id,
        vendor.index_name,
        vendor.ticker,
        coalesce({{ standard_code('screen', 'vendor.screen') }}, case
            when {{ standard_code('selection', 'vendor.selection') }} = 'holdings' then 'holdings'
            when {{ standard_code('selection', 'vendor.selection') }} = 'blend' then 'any'
        end) as screen,
        vendor.underlying_id,
        {{ standard_code('currency', 'vendor.currency') }} as currency,
        {{ standard_code('return_type', 'vendor.return_type') }} as return_type,
        vendor.base_date,
        vendor.base_value,
        vendor.launch_date,
        {% for filter in filters() %}
            {% for limit, kind in filter.limits.items() %}
                {% set given = 'vendor.' ~ limit | replace('notch', 'rating') %}
                {% if kind == 'number' %}
                    {{ given }},
                {% elif kind == 'rating' %}
                    nullif({{ rating_notch(given) }}, 0) as {{ limit }},
                {% elif kind == 'list' %}
                    {{ list_name(given) }} as {{ limit }},
                {% else %}
                    {{ (standard_codes if limit.endswith('s') else standard_code)(kind, given) }} as {{ limit }},
                {% endif %}
            {% endfor %}
        {% endfor %}
        {{ standard_code('selection', 'vendor.selection') }} as selection,
        vendor.max_bonds,
        {{ standard_code('weighting', 'vendor.weighting') }} as weighting,
        vendor.issuer_cap,
        vendor.currency_cap,
        vendor.benchmark_id,
        coalesce({{ standard_code('family', 'vendor.family') }}, vendor.family) as family,
        {{ standard_code('rating_method', 'vendor.rating_method') }} as rating_method,
        {{ standard_codes('agency', 'vendor.rating_agencies') }} as rating_agencies,
        vendor.tilt,
        list_transform({{ split_list('vendor.rebalance_months') }}, lambda month: try_cast(month as double))
            as rebalance_months,
        vendor.settlement_days,
        nullif(vendor.month_end_accrual, false) as month_end_accrual,
        vendor.reference_days,
        {{ standard_code('entry_side', 'vendor.entry_side') }} as entry_side,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
