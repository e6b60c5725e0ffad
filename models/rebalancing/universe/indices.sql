-- depends_on: {{ ref('input_gate') }}
with definitions as (
    select * from {{ ref('stg_index_definitions') }}
),

empty_tables as (
    {% for table, stand_in in {
        'fx_rates': none, 'equity_members': none, 'market_caps': none, 'amounts': none, 'ratings': 'issuer_ratings',
        'analytics': 'yield_curves', 'withholding_rates': none
    }.items() %}
        {% if not loop.first %}union all{% endif %}
        select '{{ table }}' as table_name
        where
            not exists (select 1 from {{ ref('stg_' ~ table) }})
            {% if stand_in %}and not exists (select 1 from {{ ref('stg_' ~ stand_in) }}){% endif %}
    {% endfor %}
),

-- The user's own lists do not stand in for the S&P 500.
lists as (
    select bool_or(equity_index = 'sp500') is false as lacks_sp500 from {{ ref('stg_equity_members') }}
),

-- An index with an underlying holds that index's portfolio, and differs only in how returns are counted.
resolved as (
    select
        own.index_id,
        own.index_name,
        own.ticker,
        coalesce(own.currency, 'USD') as currency,
        coalesce(own.return_type, 'total') as return_type,
        own.base_date,
        coalesce(own.base_value, 100) as base_value,
        own.launch_date,
        coalesce(own.source_file, '') <> 'index_catalog.csv' as is_user_defined,
        own.benchmark_id,
        parts.is_wanted,
        rules.index_id as portfolio_id,
        parts.family,
        conventions.* exclude (family),
        screens.screen as base_screen,
        coalesce(rules.rating_method, screens.rating_method) as rating_method,
        coalesce(rules.rating_agencies, screens.rating_agencies) as rating_agencies,
        coalesce(rules.rating_method, rules.rating_agencies) is not null as has_own_rating,
        -- A screen on another family's dates, or with other ratings, is a screen of its own from here on.
        concat_ws(
            ':', screens.screen, case when screens.screen = 'any' or parts.family like '%:%' then parts.family end,
            rules.rating_method, rules.rating_agencies
        ) as screen,
        coalesce(screens.weights_set_on, families.weights_set_on) as weights_set_on,
        case when screens.screen = 'any' then families.price_side end as price_side,
        (
            select string_agg(excluded.features, '|' order by excluded.features)
            from {{ ref('excluded_features') }} as excluded
            where
                {{ has_item('excluded.screens', "replace(screens.screen, '_sp_rated', '')") }}
                and ({{ boolean_setting('nt_exclude_equity_like') }} or not excluded.is_nt_equity_like)
        ) as screen_excluded_features,
        best.rating as best_rating,
        worst.rating as worst_rating,
        {% for limit in filter_limits() %}
            rules.{{ limit }},
        {% endfor %}
        coalesce(rules.selection, screens.own_selection, 'all') as selection,
        rules.max_bonds::integer as max_bonds,
        case
            when screens.own_selection = 'optimiser' then 'optimised'
            else coalesce(rules.weighting, 'market_value')
        end as weighting,
        rules.issuer_cap,
        rules.currency_cap,
        rules.tilt,
        list_sort(list_distinct(rules.rebalance_months::integer[])) as rebalance_months,
        case when screens.screen <> 'any' then families.required_table end as required_table
    from definitions as own
    inner join definitions as rules on coalesce(own.underlying_id, own.index_id) = rules.index_id
    inner join {{ ref('screens') }} as screens on rules.screen = screens.screen
    inner join {{ ref('index_parts') }} as parts on own.index_id = parts.index_id and parts.is_itself
    inner join {{ ref('families') }} as families on {{ base_family('parts.family') }} = families.family
    inner join {{ family_conventions() }} as conventions on parts.family = conventions.family
    left join {{ ref('rating_scale') }} as best on rules.best_notch = best.notch
    left join {{ ref('rating_scale') }} as worst on rules.worst_notch = worst.notch
),

checked as (
    select
        resolved.* exclude (required_table),
        dense_rank() over (order by resolved.portfolio_id)::smallint as portfolio_key,
        coalesce((
            select string_agg(empty_tables.table_name, ' and ' order by empty_tables.table_name) from empty_tables
            where
                empty_tables.table_name = resolved.required_table
                or (empty_tables.table_name = 'fx_rates' and resolved.currency <> 'USD')
                or (empty_tables.table_name in ('amounts', 'ratings') and resolved.selection <> 'holdings')
                -- Without tax rates a net series would only repeat the gross one. One with closed days goes on.
                or (
                    empty_tables.table_name = 'withholding_rates' and resolved.return_type = 'net'
                    and resolved.index_id not in (select carried.index_id from {{ closed('indices') }} as carried)
                )
                or (empty_tables.table_name = 'market_caps' and resolved.selection = 'largest_issuers')
                {% for filter in filters() if filter.needs %}
                    or (empty_tables.table_name = '{{ filter.needs }}' and {{ is_filtered_by(filter) }})
                {% endfor %}
        ), case when resolved.base_screen like 'sp500%' and lists.lacks_sp500 then 'sp500 list in equity_members' end)
            as missing_tables
    from resolved
    cross join lists
),

-- Holdings get their tax rates even if the net version is left out, so that it can be named once days are closed.
wanted as (
    select
        * exclude (is_wanted),
        bool_or(return_type = 'net' and coalesce(missing_tables = 'withholding_rates', true))
            over (partition by portfolio_id) as is_taxed
    from checked
    qualify is_wanted
)

select
    wanted.*,
    case when wanted.missing_tables is null then coalesce(earlier.built_since, night.publication_number) end
        as built_since,
    -- Closed results are carried, except that a new index gets them worked out, once.
    night.is_back_test and earlier.index_id is null as is_back_tested,
    ended.end_date
from wanted
cross join {{ closed('night') }} as night
left join {{ closed('indices') }} as earlier on wanted.index_id = earlier.index_id
left join {{ closed('ended_indices') }} as ended on wanted.index_id = ended.index_id
