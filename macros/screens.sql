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


{# A screen's result, from a CTE of snapshots with a passes_ column for each rule. #}
{% macro screen_result(rules) -%}
    select
        *,
        {{ bond_indices.failed_rules() }} as failed_rules
    from {{ rules }}
{%- endmacro %}


{% macro screen_names() %}
    {{ return(['nt_corp', 'nt_ig', 'nt_quality_value', 'sp2', 'dow_jones', 'sp_intl', 'sp500', 'sp500_sp_rated']) }}
{% endmacro %}


{# The rows of a screen that meet a condition, without the passes_ columns, in which the screens differ. #}
{% macro screen_rows(screen, condition='true') -%}
    select columns(lambda name: name not like 'passes%') from {{ ref('screen_' ~ screen) }}
    where {{ condition }}
{%- endmacro %}


{% macro all_screens(condition='true') -%}
    {%- for screen in bond_indices.screen_names() %}
        {% if not loop.first %}union all{% endif %}
        {{ bond_indices.screen_rows(screen, condition) }}
    {%- endfor %}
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


{# The catalog's filters, as passes_ columns. A blank filter passes every bond. #}
{% macro index_filters(index, bond) -%}
    coalesce({{ index }}.best_notch, {{ index }}.worst_notch) is null
    or {{ bond }}.notch between coalesce({{ index }}.best_notch, 1) and coalesce({{ index }}.worst_notch, 99)
        as passes_rating_band,
    ({{ index }}.maturity_above_months is null or {{ bond }}.term_months > {{ index }}.maturity_above_months)
    and ({{ index }}.maturity_up_to_months is null or {{ bond }}.term_months <= {{ index }}.maturity_up_to_months)
        as passes_maturity_band,
    {{ index }}.min_amount is null or {{ bond }}.amount_outstanding >= {{ index }}.min_amount
        as passes_index_min_amount,
    {{ index }}.min_oas_bp is null or {{ bond }}.oas_bp >= {{ index }}.min_oas_bp as passes_min_oas,
    {{ index }}.domicile is null or {{ bond }}.is_us_issued = ({{ index }}.domicile = 'us') as passes_domicile,
    ({{ index }}.sectors is null or {{ bond_indices.has_item(index ~ '.sectors', bond ~ '.gics_sector') }})
    and {{ bond_indices.has_item(index ~ '.excluded_sectors', bond ~ '.gics_sector') }} is not true as passes_sector,
    {{ index }}.equity_index is null or {{ bond_indices.has_item(bond ~ '.equity_indices', index ~ '.equity_index') }}
        as passes_equity_index
{%- endmacro %}


{# Bonds are screened from their issue until shortly after they end, so that every deletion has its reasons. #}
{% macro is_screened(bond, rebalance) -%}
    {{ bond }}.issue_date <= {{ rebalance }}.rebalance_date
    and {{ bond }}.end_date > {{ rebalance }}.rebalance_date - 50
{%- endmacro %}


{# The date that maturity bands count to: effective maturity for S&P, final maturity for Northern Trust. #}
{% macro banded_maturity(bond, rebalance) -%}
    case
        when {{ rebalance }}.family = 'nt' then coalesce({{ bond }}.maturity_date, {{ bond_indices.end_of_time() }})
        else {{ bond }}.effective_maturity_date
    end
{%- endmacro %}


{% macro sector_in_force(parent, rebalance) -%}
    case
        when {{ rebalance }}.is_real_estate_financials and {{ parent }}.gics_sector = 'Real Estate' then 'Financials'
        else {{ parent }}.gics_sector
    end
{%- endmacro %}


{# From the screen's least maturity, up to but not including its greatest. #}
{% macro is_within_maturity_limits(day) -%}
    (
        {{ day }} >= {{ bond_indices.months_after_rebalance('limits.min_maturity_months') }}
        and {{ day }} < {{ bond_indices.months_after_rebalance('limits.max_maturity_months') }}
    )
{%- endmacro %}


{# S&P International's pricing rule needs daily prices. A longer price age says that there are none. #}
{% macro uses_own_pricing_rule() %}{{ var('max_price_age_days') | int }} <= 7{% endmacro %}


{# The maturity bands of reports. Like the indices' own, each includes its upper edge. #}
{% macro maturity_band(months) -%}
    case
        {%- for above, up_to in [(0, 1), (1, 3), (3, 5), (5, 7), (7, 10)] %}
            when {{ months }} <= {{ 12 * up_to }} then '{{ above }}-{{ up_to }} years'
        {%- endfor %}
        else 'Over 10 years'
    end
{%- endmacro %}
