{# The columns of the pool that make up a profile. #}
{% macro profile_columns() -%}
    screen, notch, is_screened_in, currency, term_months, amount_outstanding, oas_bp, is_us_issued, gics_sector,
    equity_indices, decided_rebalance_key, decided_bond_key
{%- endmacro %}
