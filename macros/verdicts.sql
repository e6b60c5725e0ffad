{#
    The one path to a verdict: a bond's screen, then its index's filters and own rules, then the selection and the committee.

    Each of `rows` is a bond in a portfolio at a rebalance. It has its failures and profile_key from screened_bonds, or
    else its unscreened_rule. This adds the `rules` that it fails, the selection's step, and the committee's decision.
    A bond that `is_added` by the committee, or `is_kept` by a blend or between rebalance months, is in whatever it fails.
#}
{% macro with_verdicts(rows, among=none) -%}
    {#- For a few rows, `among` names them, and DuckDB then hashes only their part of each large table. #}
    {%- set narrowed = 'semi join ' ~ among ~ ' using (rebalance_key, bond_key, portfolio_id)' if among else '' %}
    select
        {{ rows }}.*,
        case
            when {{ rows }}.unscreened_rule is not null then [{{ rows }}.unscreened_rule]
            else
                failures.rules || filters.rules || coalesce(string_split(own.failed_rules, '|'), [])
                || coalesce(string_split(selections.failed_rules, '|'), [])
        end as rules,
        selections.step,
        decisions.is_added is true and own.is_kept is null as is_added,
        own.is_kept is true as is_kept,
        coalesce(decisions.reason, removals.reason) as override_reason
    from {{ rows }}
    left join {{ ref('screen_failures') }} as failures using (screen, failures)
    left join {{ ref('profile_verdicts') }} as filters using (portfolio_id, profile_key)
    left join (select * from {{ ref('own_verdicts') }} {{ narrowed }}) as own
        using (portfolio_id, rebalance_key, rebalance_date, bond_key)
    left join (select * from {{ ref('selection_verdicts') }} {{ narrowed }}) as selections
        using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_removals') }} as removals
        on
            {{ rows }}.rebalance_key = removals.rebalance_key
            and {{ rows }}.bond_key = removals.bond_key
            and {{ rows }}.rebalance_date >= removals.removal_date
{%- endmacro %}


{# The verdicts on a few rows, each with a portfolio_id and its screen, a rebalance_key and its date, and a bond_key. #}
{% macro verdicts_on(asked) -%}
    with found as (
        select screened.* from {{ ref('screened_bonds') }} as screened
        semi join {{ asked }} using (rebalance_key, bond_key, screen)
    ),

    unscreened as (
        select * from {{ ref('unscreened_bonds') }} semi join {{ asked }} using (rebalance_date, bond_key)
    ),

    looked_up as (
        select
            {{ asked }}.*,
            found.failures,
            found.profile_key,
            case when found.failures is null then unscreened.rule end as unscreened_rule
        from {{ asked }}
        left join unscreened using (rebalance_date, bond_key)
        left join found using (rebalance_key, bond_key, screen)
    )

    {{ bond_indices.with_verdicts('looked_up', asked) }}
{%- endmacro %}
