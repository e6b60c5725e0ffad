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
        as passes_equity_index,
    {{ bond_indices.has_item(bond ~ '.equity_indices', index ~ '.excluded_equity_index') }} is not true
        as passes_excluded_equity_index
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
