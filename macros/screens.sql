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
    -- rated: An agency that counts rates the bond. Its composite rating is {rating}.
    snapshots.notch is not null as passes_rated,
    -- features: The bond has none of these features: {features}.
    coalesce(exclusions.excluded_from > snapshots.scheduled_date, true) as passes_features
{%- endmacro %}


{#
    A comment that starts with a rule's name gives its words, and a mart fills each {blank}. In a selection, the name
    starts with the selection's, as in dow_jones.fits_cell. A rule without such a comment has the words of rules.csv.
    This gives the rows of one model's code, with `owner` for the screen or selection that a comment does not name.
#}
{% macro rule_wordings(model_name, owner=none, shared_code='') %}
    {%- set code = shared_code ~ graph.nodes['model.bond_indices.' ~ model_name].raw_code if execute else '' -%}
    {%- set wordings = {} -%}
    {%- for named, rule, words in modules.re.findall('-- (?:([a-z_]+)\\.)?([a-z_0-9]+): (.*(?:\\n *--   .*)*)', code) -%}
        {%- do wordings.update({(named or owner, rule): words.replace('--', ' ').split() | join(' ')}) -%}
    {%- endfor -%}
    {%- for (name, rule), words in wordings.items() %}
        union all select '{{ name }}', '{{ rule }}', {{ loop.index }}, '{{ words | replace("'", "''") }}'
    {%- endfor %}
{% endmacro %}


{# What a screen's rules read: its snapshots, its row of limits, and its excluded features. #}
{% macro screen_inputs(screen) -%}
    snapshots
    inner join {{ ref('screens') }} as limits on limits.screen = '{{ screen }}'
    left join {{ ref('feature_exclusions') }} as exclusions
        on snapshots.terms_key = exclusions.terms_key and exclusions.screen = '{{ screen }}'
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


{# The screens, each of which is a model named screen_NAME. #}
{% macro screen_names() %}
    {{ return([
        'nt_corp', 'nt_ig', 'nt_quality_value', 'sp2', 'dow_jones', 'sp_intl', 'sp500', 'sp500_sp_rated', 'holdings',
        'any'
    ]) }}
{% endmacro %}


{# The rules of the passes_ columns, in their order. #}
{% macro rule_names() %}[unpack(replace(alias(columns('^passes_')), 'passes_', ''))]{% endmacro %}


{# A bit for each of those that is not true, the last rule's being the lowest. #}
{% macro failure_bits() -%}
    concat(unpack(case when columns('^passes_') then '0' else '1' end))::bit::integer
{%- endmacro %}


{# T plus so many months. #}
{% macro months_after_rebalance(months) -%}
    {{ bond_indices.add_months('snapshots.scheduled_date', months) }}
{%- endmacro %}


{# The age of the price that a screen reads, and the most that it accepts. #}
{% macro price_age(age, grace_days=0) -%}
    {{ age }} as tested_price_age_days,
    {{ bond_indices.whole_setting('max_price_age_days') + grace_days }} as oldest_price_days
{%- endmacro %}


{# The screen's minimum amount for a bond of this rating. #}
{% macro least_amount() -%}
    case
        when {{ bond_indices.is_investment_grade('snapshots.notch') }} then limits.min_amount
        else limits.min_amount_high_yield
    end
{%- endmacro %}


{# A number from the selection_limits seed. #}
{% macro selection_limit(name) -%}
    (select limit_value from {{ ref('selection_limits') }} where limit_name = '{{ name }}')
{%- endmacro %}


{# Bonds are screened from their issue until a period after they end, so that every deletion has its reasons. #}
{% macro is_screened(bond, rebalance, days_early=0) -%}
    {{ bond }}.first_issue_date <= {{ rebalance }}.rebalance_date + {{ days_early }}
    and {{ bond }}.end_date > {{ rebalance }}.rebalance_date - {{ bond_indices.longest_period_days() }}
{%- endmacro %}


{# S&P International's pricing rule needs daily prices. A longer price age says that there are none. #}
{% macro uses_own_pricing_rule() %}{{ bond_indices.whole_setting('max_price_age_days') }} <= 7{% endmacro %}


{# The screen whose rules a variant has: `any:nt:middle` has those of `any`. The model indices names the variants. #}
{% macro base_screen(screen) %}split_part({{ screen }}, ':', 1){% endmacro %}


{# A selection's sector buckets, with a row for each gics_sector. #}
{% macro sector_buckets(selection) -%}
    (select *, unnest(string_split(gics_sectors, '|')) as gics_sector from {{ ref('sector_buckets') }} where selection = '{{ selection }}')
{%- endmacro %}
