{%- set list_limits = filter_limits(filters() | selectattr('needs', 'eq', 'equity_members')) -%}

with definitions as (
    select * from {{ ref('stg_index_definitions') }}
),

lists as (
    select distinct equity_index from {{ ref('stg_equity_members') }}
),

faults as (
    select
        own.index_id,
        coalesce(own.source_file, 'holdings') as source_file,
        concat(
            own.{{ filter_limits() | join(', own.') }}, own.max_bonds, own.weighting, own.issuer_cap, own.currency_cap,
            own.rating_method, own.rating_agencies, own.tilt, own.rebalance_months::varchar
        ) <> '' as has_rules,
        unnest([
            case
                when not regexp_full_match(own.index_id, '[a-z0-9_]{1,64}')
                    then 'index_id must be at most 64 lower-case letters, digits and underscores. Rename it.'
            end,
            case
                when (own.screen is null) = (own.underlying_id is null)
                    then 'give either a known screen or an underlying_id, and leave the other blank.'
                when own.underlying_id is not null and underlying.screen is null
                    then format('underlying_id ''{}'' is not an index with a screen. Name one.', own.underlying_id)
                when own.underlying_id is not null and (has_rules or own.selection is not null)
                    then 'an index with an underlying_id takes its rules. Leave its own blank.'
                when own.selection = 'holdings' and own.screen <> 'holdings'
                    then 'selection holdings has no screen. Leave screen blank.'
                when own.screen = 'holdings' and has_rules
                    then 'selection holdings takes a list as it is. Leave its filters, weighting and caps blank.'
                when own.selection = 'blend' and (own.screen <> 'any' or has_rules)
                    then 'a blend holds its components as they are. Give them the screen, filters, weighting and caps.'
            end,
            case
                when own.best_notch > own.worst_notch then 'best_rating is below worst_rating. Swap them.'
            end,
            case
                when own.maturity_above_years >= own.maturity_up_to_years
                    then 'maturity_above_years is not less than maturity_up_to_years. Swap them.'
                when
                    least(own.maturity_above_years, own.maturity_up_to_years) < 0
                    or greatest(own.maturity_above_years, own.maturity_up_to_years) > 1000
                    then 'a maturity limit is out of range. Give years, from 0 to 1000.'
            end,
            case
                when own.selection <> screens.own_selection
                    then format('selection ''{}'' does not go with this screen. Leave it blank.', own.selection)
                when screens.own_selection is null and own.selection in ('dow_jones', 'yield_cut', 'optimiser')
                    then format('selection ''{}'' needs its own screen. Leave it blank.', own.selection)
                when coalesce(own.selection like 'largest%', false) <> (own.max_bonds is not null)
                    then 'max_bonds goes with selection largest_bonds or largest_issuers. Give both, or neither.'
                when own.max_bonds not between 1 and 1e6 or own.max_bonds % 1 <> 0
                    then format('max_bonds {} is out of range. Give a whole number.', own.max_bonds)
            end,
            case
                when (own.weighting = 'optimised') <> (own.screen = 'nt_quality_value')
                    then format('weighting ''{}'' does not go with this screen. Leave it blank.', own.weighting)
            end,
            case
                when own.issuer_cap <= 0 or own.issuer_cap > 1
                    then format('issuer_cap {} is out of range. Give a fraction: 0.05 is 5%.', own.issuer_cap)
                when own.currency_cap <= 0 or own.currency_cap > 1
                    then format('currency_cap {} is out of range. Give a fraction: 0.5 is 50%.', own.currency_cap)
            end,
            case
                when own.benchmark_id = own.index_id then 'benchmark_id is the index itself. Name another.'
                when own.benchmark_id not in (select known.index_id from definitions as known)
                    then format('benchmark_id ''{}'' is not an index. Name one from dim_indices.', own.benchmark_id)
            end,
            {% for column in list_limits %}
                case
                    {% if loop.first %}when {{ is_known_list('own.equity_index') }} then null{% endif %}
                    when own.{{ column }} not in (select lists.equity_index from lists)
                        then format(
                            '{{ column }} ''{}'' is not a list in equity_members. Name one of: {}.', own.{{ column }},
                            (select string_agg(lists.equity_index, ', ' order by lists.equity_index) from lists)
                        )
                end,
            {% endfor %}
            case
                when own.base_value not between 1e-9 and 1e12
                    then format('base_value {} is out of range. Give a positive level.', own.base_value)
            end
        ]) as fault
    from definitions as own
    left join definitions as underlying on own.underlying_id = underlying.index_id
    left join {{ ref('screens') }} as screens on own.screen = screens.screen
)

{{ row_finding('error', 'index_definition', 'index_definitions', 'index_id', '{}', ['fault']) }}
from faults
where fault is not null

union all
{{ row_finding('error', 'unknown_index', 'official_levels', 'index_id',
    'index_id is not an index. Name one from dim_indices.') }}
from (select distinct index_id, source_file from {{ ref('stg_official_levels') }})
anti join definitions using (index_id)

union all
{{ row_finding('error', 'not_a_portfolio', 'holdings', 'index_id',
    'index_id is an index with rules of its own. Give the portfolio another id, or its row the selection holdings.') }}
from (select distinct index_id, source_file from {{ ref('stg_holdings') }})
where
    index_id not in (
        select known.index_id from definitions as known
        where known.screen = 'holdings'
    )

union all
{{ finding('warning', 'undefined_portfolio', 'holdings', 'index_id',
    '{} has holdings but no row in index_definitions, so it has no name and no benchmark. Add one, with the selection
    holdings.', ['index_id']) }}
from definitions
where source_file is null

union all
{{ finding('warning', 'unused_list', 'equity_members', 'equity_index',
    'equity_members has the list {}, which no index requires or excludes. If it is sp500, aristocrats or catholic,
    translate it in mapping.yml with `map`.', ['equity_index']) }}
from lists
anti join definitions on lists.equity_index in (definitions.{{ list_limits | join(', definitions.') }})
where not {{ is_known_list('lists.equity_index') }}
