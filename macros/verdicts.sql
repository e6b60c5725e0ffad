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
