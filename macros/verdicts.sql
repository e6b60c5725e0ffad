{# Adds what the selection and the committee say to `rows`, each a bond's `rules` in a portfolio at a rebalance. #}
{% macro with_decisions(rows) -%}
    select
        {{ rows }}.* exclude (rules),
        {{ rows }}.rules || coalesce(string_split(verdicts.failed_rules, '|'), []) as rules,
        verdicts.step,
        decisions.is_added is true as is_added,
        coalesce(decisions.reason, removals.reason) as override_reason
    from {{ rows }}
    left join {{ ref('selection_verdicts') }} as verdicts using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_decisions') }} as decisions using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('committee_removals') }} as removals
        on
            {{ rows }}.rebalance_key = removals.rebalance_key
            and {{ rows }}.bond_key = removals.bond_key
            and {{ rows }}.rebalance_date >= removals.removal_date
{%- endmacro %}


{#
    The rules that each bond of `asked` fails, and what was decided. It has a portfolio_id and its screen, a
    rebalance_key and its date, and a bond_key. It gives a few bonds the answer of the `eligibility` view, for less.
#}
{% macro verdicts_on(asked) -%}
    with found as (
        select screened.* from {{ ref('screened_bonds') }} as screened
        semi join {{ asked }} using (rebalance_key, bond_key, screen)
    ),

    screened as (
        select
            asked.*,
            if(found.bond_key is null, [unscreened.rule], failures.rules || verdicts.rules) as rules
        from {{ asked }} as asked
        left join {{ ref('unscreened_bonds') }} as unscreened
            on asked.rebalance_date = unscreened.rebalance_date and asked.bond_key = unscreened.bond_key
        left join found
            on
                asked.rebalance_key = found.rebalance_key
                and asked.bond_key = found.bond_key
                and asked.screen = found.screen
        left join {{ ref('screen_failures') }} as failures
            on found.screen = failures.screen and found.failures = failures.failures
        left join {{ ref('profile_verdicts') }} as verdicts
            on found.profile_key = verdicts.profile_key and asked.portfolio_id = verdicts.portfolio_id
    )

    {{ bond_indices.with_decisions('screened') }}
{%- endmacro %}
