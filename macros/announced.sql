{# An index's rows with one effective_date are its whole set, from then until the next set. This adds that until_date. #}
{% macro dated_sets(rows) -%}
    (
        select
            *,
            coalesce(min(effective_date) over (
                partition by index_id order by effective_date groups between 1 following and unbounded following
            ), {{ bond_indices.end_of_time() }}) as until_date
        from {{ rows }}
    )
{%- endmacro %}


{# Whether a dated rule, cap or share holds on a day. #}
{% macro holds_on(rows, day) -%}
    {{ day }} >= {{ rows }}.effective_date and {{ day }} < {{ rows }}.until_date
{%- endmacro %}


{# The rows that hold for the lists in force: those of each index's last rebalance, or else of its first. #}
{% macro in_force(rows) -%}
    (
        select sets.* from {{ bond_indices.dated_sets(rows) }} as sets
        inner join {{ ref('indices') }} as indices on sets.index_id = indices.index_id
        left join (
            select family, coalesce(max(rebalance_date) filter (where not is_proforma), min(rebalance_date)) as day
            from {{ ref('rebalances') }}
            group by family
        ) as latest on indices.family = latest.family
        where {{ bond_indices.holds_on('sets', 'coalesce(latest.day, ' ~ bond_indices.start_of_time() ~ ')') }}
    )
{%- endmacro %}


{# Each cap of a portfolio, at each rebalance at which it holds. #}
{% macro caps_by_rebalance() -%}
    (
        select caps.*, rebalances.rebalance_key from {{ ref('caps') }} as caps
        inner join {{ ref('rebalances') }} as rebalances
            on caps.family = rebalances.family and {{ bond_indices.holds_on('caps', 'rebalances.rebalance_date') }}
    )
{%- endmacro %}
