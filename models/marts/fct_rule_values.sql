{{ config(materialized='view') }}

{%- set amount = in_millions('amount_outstanding') %}
{%- set priced = "coalesce(tested_price_age_days || ' days old', 'no recent price')" %}
{%- set maturity = 'nullif(tested_maturity_date, ' ~ end_of_time() ~ ')' %}
{#- For each rule, the bond's value and what is required of it. A filter's are declared with the filter. #}
{%- set of_screens = {
    'corporate_issuer': ['issuer_type', "'corporate'"],
    'issued': ['nullif(issue_date, ' ~ start_of_time() ~ ')', "'up to ' || as_of_date"],
    'settled': ['nullif(dated_date, ' ~ start_of_time() ~ ')', "'up to ' || scheduled_date"],
    'has_amount': [amount, "'above 0'"],
    'not_redeemed': ["'ends ' || nullif(end_date, " ~ end_of_time() ~ ')', "'after ' || rebalance_date"],
    'not_in_default': [
        "format('default event {}; {}', coalesce(default_event_date::varchar, 'none'), agencies)", 'null'
    ],
    'rated': ['ratings', 'null'],
    'investment_grade': ['ratings', "'BBB- or better'"],
    'rating_floor': ['ratings', "'Moody''s Ca or better'"],
    'recent_price': [priced, "'up to ' || oldest_price_days || ' days'"],
    'has_value': [priced, "'up to ' || oldest_price_days || ' days'"],
    'min_amount': [amount, "'from ' || " ~ in_millions('least_amount')],
    'maturity': [maturity, "concat('from ', earliest_maturity_date, ' to ' || latest_maturity_date)"],
    'float_date': ['float_date', "'from ' || earliest_maturity_date"],
    'callable_before_float': ['first_call_date', "'up to ' || float_date"],
    'features': ['features', "'none of ' || replace(screen_excluded_features, '|', ', ')"],
    'country': ["concat('incorporated ', country_of_incorporation, ', risk ', country_of_risk)", 'null'],
    'in_sp500': ["parent_name || ' is in: ' || coalesce(equity_indices, 'none')", "'sp500'"],
    'has_maturity': ['maturity_date', 'null'],
    'currency': ['currency', 'null'],
    'registration': ['registration', 'null'],
    'market': ['market', 'null'],
    'coupon_type': ['coupon_type', 'null'],
} %}
{%- set of_selections = {
    'priced_for_entry': [priced, 'null', ['yield_cut']],
    'among_largest': [amount, "'the largest ' || max_bonds", ['largest_bonds', 'largest_issuers']],
    'one_per_issuer': ['parent_name', 'null', ['largest_bonds', 'largest_issuers', 'dow_jones']],
    'not_144a': ['registration', 'null', ['largest_bonds']],
    'selection_maturity': [maturity, 'null', ['largest_issuers']],
    'recent_price': of_screens.recent_price + [['dow_jones']],
    'fits_cell': [maturity, 'null', ['dow_jones']],
} %}
{%- set of_months = {
    'rebalance_month': ['monthname(scheduled_date)', month_names('rebalance_months'), 'is_own_screen'],
    'may_be_kept': ["coalesce('fails ' || replace(failed_rules, '|', ', '), 'can be kept')", 'null', "screen = 'any'"],
} %}
{%- set shown = [] %}
{%- for rule, values in of_screens.items() %}
    {%- do shown.append([rule, values, "list_contains(screen_rules, '" ~ rule ~ "')"]) %}
{%- endfor %}
{%- for filter in filters() %}{% do shown.append([filter.rule, filter.shown, is_filtered_by(filter)]) %}{% endfor %}
{%- for rule, values in of_selections.items() %}
    {%- do shown.append([rule, values, 'selection in ' ~ values[2]]) %}
{%- endfor %}
{%- for rule, values in of_months.items() %}
    {%- do shown.append([rule, values, 'rebalance_months is not null and ' ~ values[2]]) %}
{%- endfor %}

with screened as (
    {% for screen in screen_names() %}
        {% if not loop.first %}union all by name{% endif %}
        select columns(lambda name: name not like 'passes%'{{ " and name <> 'failed_rules'" if screen != 'any' }})
        from {{ ref('screen_' ~ screen) }}
    {% endfor %}
),

rated as (
    select
        screened.*,
        coalesce(nullif(
            concat_ws(', ', 'S&P ' || sp.rating, 'Moody''s ' || moodys.moodys_rating, 'Fitch ' || fitch.rating), ''
        ), 'unrated') as agencies,
        format('{} ({})', coalesce(composite.rating, 'none'), agencies) as ratings
    from screened
    left join {{ ref('rating_scale') }} as composite on screened.notch = composite.notch
    {% for agency in ['sp', 'moodys', 'fitch'] %}
        left join {{ ref('rating_scale') }} as {{ agency }} on screened.{{ agency }}_notch = {{ agency }}.notch
    {% endfor %}
),

scale as not materialized (
    select list(rating order by notch) as ratings from {{ ref('rating_scale') }}
),

rules as (
    select screen, list(rule) as screen_rules from {{ ref('screen_rules') }}
    group by screen
),

indices as (
    select
        indices.* exclude (currency, end_date, screen),
        rules.screen_rules,
        -- Between its rebalance months, an index is judged by the screen any.
        unnest(list_distinct([indices.base_screen, case when indices.rebalance_months is not null then 'any' end]))
            as tried_screen
    from {{ ref('indices') }} as indices
    inner join rules on indices.base_screen = rules.screen
    where indices.missing_tables is null
),

judged as (
    select
        rated.*,
        indices.* exclude (family),
        rated.screen = indices.base_screen as is_own_screen,
        case
            when not indices.has_own_rating then rated.ratings
            else format(
                '{}, {} ({})',
                coalesce(scale.ratings[{{ composite_rating() }}], 'none'), {{ rating_in_words() }}, agencies
            )
        end as index_ratings
    from rated
    inner join indices on rated.screen = indices.tried_screen and rated.family = indices.family
    cross join scale
),

listed as (
    select
        index_id,
        rebalance_date,
        bond_id,
        is_proforma,
        unnest([
            {% for rule, values, applies in shown %}
                case
                    when {{ 'is_own_screen and' if rule not in of_months }} {{ applies }}
                        then ['{{ rule }}', ({{ values[0] }})::varchar, {{ values[1] }}]
                end,
            {% endfor %}
        ]) as cells
    from judged
),

-- Attributes are columns whose names only the user knows, so each field is looked up by its name.
bond_fields as (
    select
        index_id,
        rebalance_date,
        bond_id,
        is_proforma,
        map([unpack(alias(columns(*)))], [unpack(
            case
                when typeof(columns(*)) = 'DOUBLE' then format('{:,.14g}', try_cast(columns(*)::varchar as double))
                else columns(*)::varchar
            end
        )]) as texts
    from {{ ref('fct_bond_fields') }}
)

select
    index_id,
    rebalance_date,
    bond_id,
    cells[1] as rule,
    cells[2] as bond_value,
    cells[3] as required,
    is_proforma,
    false as is_own_rule
from listed
where cells is not null

union all

select
    bond_fields.index_id,
    bond_fields.rebalance_date,
    bond_fields.bond_id,
    coalesce(readers.rule, 'tilt') as rule,
    nullif(array_to_string(list_transform(readers.fields, lambda field: concat(
        field, ' is ', coalesce(bond_fields.texts[field], 'blank'),
        case
            when regexp_full_match(field, '((best_past|issue|sp|moodys|fitch)_)?notch')
                then ' (' || scale.ratings[try_cast(bond_fields.texts[field] as integer)] || ')'
        end
    )), '; '), '') as bond_value,
    readers.expression as required,
    bond_fields.is_proforma,
    readers.rule is not null as is_own_rule
from bond_fields
inner join {{ ref('own_readers') }} as readers
    on bond_fields.index_id = readers.index_id and {{ holds_on('readers', 'bond_fields.rebalance_date') }}
cross join scale
