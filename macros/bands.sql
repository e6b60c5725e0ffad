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


{% macro maturity_edges() -%}
    {% for years in bond_indices.maturity_bands() %}
        {{ bond_indices.add_months('scheduled_date', 12 * years) }} as in_{{ years }}_years{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}
