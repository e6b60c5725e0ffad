{# Adds the weight factor to members that have a `size` and a `market_value`: their share of the one over that of the other. #}
{% macro with_weight_factor(members) -%}
    select
        {{ members }}.*,
        case
            when {{ members }}.market_value = 0 or totals.total_size = 0 or {{ members }}.is_as_listed then 1
            else ({{ members }}.size / totals.total_size) / ({{ members }}.market_value / totals.total_value)
        end as awf
    from {{ members }}
    inner join (
        select
            portfolio_id,
            rebalance_key,
            sum(size order by bond_key) as total_size,
            {{ bond_indices.exact_sum('market_value') }} as total_value
        from {{ members }}
        group by portfolio_id, rebalance_key
    ) as totals using (portfolio_id, rebalance_key)
{%- endmacro %}


{# The columns that every kind of weighted member has. #}
{% macro member_columns() -%}
    portfolio_id, rebalance_key, bond_key, parent_version, notch, par_amount, fixing_usd_per_par, closing_usd_per_par, awf
{%- endmacro %}
