{# The date that maturity bands count to: effective maturity for S&P, final maturity for Northern Trust. #}
{% macro banded_maturity(bond, rebalance) -%}
    case
        when {{ rebalance }}.family = 'nt' then coalesce({{ bond }}.maturity_date, {{ bond_indices.end_of_time() }})
        else {{ bond }}.effective_maturity_date
    end
{%- endmacro %}


{# The parent's sector as the family counts it at a rebalance. #}
{% macro sector_in_force(parent, rebalance) -%}
    {%- set sector -%}
        coalesce(case when {{ rebalance }}.family = 'sp500' then {{ parent }}.sp500_sector end, {{ parent }}.gics_sector)
    {%- endset -%}
    case
        when {{ rebalance }}.is_real_estate_financials and {{ sector }} = 'Real Estate' then 'Financials'
        else {{ sector }}
    end
{%- endmacro %}


{# The maturity bands of reports, by their upper edges in years. Like the indices' own, each includes that edge. #}
{% macro maturity_bands() %}{{ return([1, 3, 5, 7, 10]) }}{% endmacro %}


{# A bond's band in reports. `rebalance` has a family and the columns of maturity_edges. #}
{% macro maturity_band(bond, rebalance) -%}
    case
        {% for years in bond_indices.maturity_bands() %}
            when {{ bond_indices.banded_maturity(bond, rebalance) }} <= {{ rebalance }}.in_{{ years }}_years
                then '{{ loop.previtem or 0 }}-{{ years }} years'
        {% endfor %}
        else 'Over {{ bond_indices.maturity_bands()[-1] }} years'
    end
{%- endmacro %}


{# The dates that part the maturity bands of a rebalance. #}
{% macro maturity_edges() -%}
    {% for years in bond_indices.maturity_bands() %}
        {{ bond_indices.add_months('scheduled_date', 12 * years) }} as in_{{ years }}_years{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# A position's bond, issuer and groups in reports, from the tables that join_groups adds. #}
{% macro group_columns() -%}
    bonds.bond_id,
    parents.parent_id,
    parents.parent_name,
    coalesce({{ bond_indices.sector_in_force('parents', 'rebalances') }}, 'Unclassified') as sector,
    coalesce(scale.rating_band, 'Not rated') as rating,
    {{ bond_indices.maturity_band('terms', 'rebalances') }} as maturity
{%- endmacro %}


{# `positions` has a rebalance_key, bond_key, parent_version and notch. #}
{% macro join_groups(positions) -%}
    inner join (select *, {{ bond_indices.maturity_edges() }} from {{ ref('rebalances') }}) as rebalances
        on {{ positions }}.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('bonds') }} as bonds on {{ positions }}.bond_key = bonds.bond_key
    -- It always matches. Were it an inner join, a reader's DuckDB might first pair every rebalance with every bond.
    left join {{ ref('bond_terms') }} as terms
        on {{ bond_indices.terms_on(positions ~ '.bond_key', 'rebalances.as_of_date') }}
    left join {{ ref('issuer_history') }} as parents on {{ positions }}.parent_version = parents.issuer_version
    left join {{ ref('rating_scale') }} as scale on {{ positions }}.notch = scale.notch
{%- endmacro %}
