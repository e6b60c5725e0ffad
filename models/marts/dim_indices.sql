with indices as (
    select
        *,
        nullif(concat_ws(
            '; ',
            {{ filters() | map(attribute='words') | sum(start=[]) | join(', ') }}
        ), '') as filter_words,
        {{ rating_in_words() }} as rating_words
    from {{ ref('indices') }}
),

own_rules as (
    select index_id, {{ list_in_words('list(rule order by rule)') }} as names, count(*) as rule_count
    from {{ in_force(ref('stg_index_rules')) }} as rules
    group by index_id
),

caps as (
    select
        index_id,
        string_agg(
            format('{} capped at {:g}%', coalesce(group_by || ' ' || group_name, 'each ' || group_by), 100 * cap),
            '; ' order by group_by asc, group_name asc nulls first
        ) as words
    from {{ in_force(own('caps')) }} as given
    group by index_id
),

blends as (
    select
        index_id,
        list(component_id order by weight desc, component_id asc) as component_ids,
        list(weight order by weight desc, component_id asc) as component_weights,
        list(format('{:g}% {}', 100 * weight, component_id) order by weight desc, component_id asc) as shares
    from {{ in_force(ref('stg_index_blends')) }} as components
    group by index_id
),

dated_rows as (
    {% for table in ['rules', 'caps', 'blends'] %}
        {% if not loop.first %}union distinct{% endif %}
        select index_id, effective_date from {{ ref('stg_index_' ~ table) }}
    {% endfor %}
),

changes as (
    select index_id, list(effective_date::varchar order by effective_date) as days from dated_rows
    where effective_date > {{ start_of_time() }}
    group by index_id
),

histories as (
    select
        index_id,
        list(struct_pack(effective_date, component_id, weight) order by effective_date, -weight, component_id)
            as component_history
    from {{ ref('stg_index_blends') }}
    group by index_id
),

catalog as (
    select index_id, row_number() over () as place from {{ ref('index_catalog') }}
)

select
    indices.index_id,
    indices.index_name,
    indices.family,
    families.family_name,
    indices.ticker,
    indices.currency,
    indices.return_type,
    nullif(indices.portfolio_id, indices.index_id) as underlying_id,
    indices.base_date,
    indices.base_value,
    indices.launch_date,
    concat_ws(
        '; ',
        coalesce('A blend of ' || {{ list_in_words('blends.shares') }}, screens.description),
        indices.filter_words,
        case when indices.has_own_rating then 'the rating is ' || indices.rating_words end,
        if(own_rules.rule_count = 1, 'its own rule ', 'its own rules ') || own_rules.names,
        case indices.selection
            when 'largest_bonds' then format('the {} largest bonds, one an issuer', indices.max_bonds)
            when 'largest_issuers' then format('one bond from each of the {} largest issuers', indices.max_bonds)
            when 'dow_jones' then 'chosen by maturity cell, sector and liquidity'
            when 'yield_cut' then 'less the lowest yields each September'
            when 'optimiser' then 'chosen for quality and value'
        end,
        case indices.selection
            when 'holdings' then 'at its par amounts'
            when 'blend' then 'reset at each rebalance'
            else replace(indices.weighting, '_', '-') || ' weights'
        end,
        'tilted by ' || indices.tilt,
        format('issuers capped at {:g}%', 100 * indices.issuer_cap),
        format('currencies capped at {:g}%', 100 * indices.currency_cap),
        caps.words,
        'rebalanced in ' || {{ month_names('indices.rebalance_months') }},
        'rules, caps or shares change on ' || {{ list_in_words('changes.days') }},
        'chosen ' || if(
            indices.reference_days = 0, 'on',
            {{ count_in_words('indices.reference_days', 'business day') }} || ' before'
        ) || ' the rebalance day',
        'settled ' || {{ count_in_words('nullif(indices.settlement_days, 0)', 'calendar day') }} || ' later',
        case when indices.month_end_accrual then 'accrued to each month''s end' end,
        'new members bought at the ' || indices.entry_side,
        case indices.return_type
            when 'net' then 'net of withholding tax'
            when 'domestic_currency' then 'without currency moves'
            when 'hedged' then 'hedged monthly'
        end,
        'in ' || nullif(indices.currency, 'USD')
    ) as rules,
    indices.base_screen as screen,
    screens.min_amount as screen_min_amount,
    screens.min_amount_high_yield as screen_min_amount_high_yield,
    screens.min_maturity_months as screen_min_maturity_months,
    screens.max_maturity_months as screen_max_maturity_months,
    indices.screen_excluded_features,
    indices.best_rating,
    indices.worst_rating,
    round(12 * indices.maturity_above_years) / 12 as maturity_above_years,
    round(12 * indices.maturity_up_to_years) / 12 as maturity_up_to_years,
    indices.min_amount,
    indices.min_oas_bp,
    indices.domicile,
    indices.sectors,
    indices.excluded_sectors,
    indices.equity_index,
    indices.selection,
    indices.max_bonds,
    indices.weighting,
    indices.issuer_cap,
    indices.currency_cap,
    indices.is_user_defined,
    indices.missing_tables,
    indices.benchmark_id,
    indices.excluded_equity_index,
    row_number() over (order by catalog.place asc nulls last, indices.index_id asc)::integer as sort_order,
    indices.end_date,
    -- A blend's bonds are judged by its components' ratings.
    case when indices.selection <> 'blend' then indices.rating_method end as rating_method,
    case when indices.selection <> 'blend' then indices.rating_agencies end as rating_agencies,
    case when indices.has_own_rating then indices.rating_words end as own_rating,
    indices.tilt,
    indices.rebalance_months,
    blends.component_ids,
    blends.component_weights,
    histories.component_history,
    indices.settlement_days,
    indices.month_end_accrual,
    indices.reference_days,
    indices.entry_side
from indices
inner join {{ ref('screens') }} as screens on indices.base_screen = screens.screen
inner join {{ ref('families') }} as families on {{ base_family('indices.family') }} = families.family
left join catalog on indices.index_id = catalog.index_id
left join own_rules on indices.portfolio_id = own_rules.index_id
left join caps on indices.portfolio_id = caps.index_id
left join blends on indices.portfolio_id = blends.index_id
left join changes on indices.portfolio_id = changes.index_id
left join histories on indices.portfolio_id = histories.index_id
order by indices.index_id
