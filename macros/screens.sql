{# The rules that every index has. `snapshots` is bond_snapshots, with the screen's composite `notch`. #}
{% macro common_rules() -%}
    snapshots.*,
    limits.screen,
    snapshots.issuer_type = 'corporate' as passes_corporate_issuer,
    snapshots.issue_date <= snapshots.as_of_date as passes_issued,
    snapshots.amount_outstanding > 0 as passes_has_amount,
    snapshots.retired_date > snapshots.rebalance_date as passes_not_redeemed,
    snapshots.removal_date > snapshots.rebalance_date as passes_committee_removal,
    not snapshots.is_in_default as passes_not_in_default,
    snapshots.notch is not null as passes_rated,
    coalesce(exclusions.excluded_from > snapshots.scheduled_date, true) as passes_features
{%- endmacro %}


{# What a screen's rules read: its snapshots, its row of limits, and its excluded features. #}
{% macro screen_inputs(screen) -%}
    snapshots
    inner join {{ ref('screens') }} as limits on limits.screen = '{{ screen }}'
    left join {{ ref('feature_exclusions') }} as exclusions
        on snapshots.bond_key = exclusions.bond_key and exclusions.screen = '{{ screen }}'
{%- endmacro %}


{# The names of the passes_ columns that are not true, joined by |; null if there are none. An unknown value fails. #}
{% macro failed_rules() -%}
    nullif(concat_ws('|', unpack(
        case when columns('^passes_') is not true then replace(alias(columns('^passes_')), 'passes_', '') end
    )), '')
{%- endmacro %}


{# One list from several results of failed_rules. #}
{% macro rule_list() -%}
    coalesce(string_split(nullif(concat_ws('|', {{ varargs | join(', ') }}), ''), '|'), [])
{%- endmacro %}


{# A screen's result, from a CTE of snapshots with a passes_ column for each rule. #}
{% macro screen_result(rules) -%}
    select
        *,
        {{ bond_indices.failed_rules() }} as failed_rules
    from {{ rules }}
{%- endmacro %}


{% macro screen_names() %}
    {{ return([
        'nt_corp', 'nt_ig', 'nt_quality_value', 'sp2', 'dow_jones', 'sp_intl', 'sp500', 'sp500_sp_rated', 'holdings'
    ]) }}
{% endmacro %}


{# Each screen's rules, in the order of its columns. A screen has none until it has been built. #}
{% macro screen_rules() -%}
    {%- set query -%}
        select schema_name, table_name, column_name[8:] from duckdb_columns()
        where starts_with(column_name, 'passes_')
        order by column_index
    {%- endset -%}
    {%- set columns, rules = run_query(query).rows if execute else [], {} -%}
    {%- for screen in bond_indices.screen_names() -%}
        {%- set relation = ref('screen_' ~ screen) -%}
        {%- set own = columns | selectattr(0, 'eq', relation.schema) | selectattr(1, 'eq', relation.identifier) -%}
        {%- do rules.update({screen: own | map(attribute=2) | list}) -%}
    {%- endfor -%}
    {{- return(rules) -}}
{%- endmacro %}


{# T plus so many months. #}
{% macro months_after_rebalance(months) -%}
    {{ bond_indices.add_months('snapshots.scheduled_date', months) }}
{%- endmacro %}


{% macro has_recent_price(age) %}{{ age }} <= {{ var('max_price_age_days') | int }}{% endmacro %}


{% macro has_min_amount() -%}
    snapshots.amount_outstanding >= case
        when {{ bond_indices.is_investment_grade('snapshots.notch') }} then limits.min_amount
        else limits.min_amount_high_yield
    end
{%- endmacro %}


{# A number from the selection_limits seed. #}
{% macro selection_limit(name) -%}
    (select limit_value from {{ ref('selection_limits') }} where limit_name = '{{ name }}')
{%- endmacro %}


{# Bonds are screened from their issue until shortly after they end, so that every deletion has its reasons. #}
{% macro is_screened(bond, rebalance, days_early=0) -%}
    {{ bond }}.issue_date <= {{ rebalance }}.rebalance_date + {{ days_early }}
    and {{ bond }}.end_date > {{ rebalance }}.rebalance_date - 50
{%- endmacro %}


{# A fund buys a new bond before it is issued. #}
{% macro days_early(family) %}case when {{ family }} = 'holdings' then 45 else 0 end{% endmacro %}


{# From the screen's least maturity, up to but not including its greatest. #}
{% macro is_within_maturity_limits(day) -%}
    (
        {{ day }} >= {{ bond_indices.months_after_rebalance('limits.min_maturity_months') }}
        and {{ day }} < {{ bond_indices.months_after_rebalance('limits.max_maturity_months') }}
    )
{%- endmacro %}


{# S&P International's pricing rule needs daily prices. A longer price age says that there are none. #}
{% macro uses_own_pricing_rule() %}{{ var('max_price_age_days') | int }} <= 7{% endmacro %}
