{# The condition that joins `terms`, which is bond_terms, to a bond on a day. #}
{% macro terms_on(bond_key, day) -%}
    {{ bond_key }} = terms.bond_key and {{ day }} >= terms.from_date and {{ day }} < terms.until_date
{%- endmacro %}


{# The columns of a version that rules may read: all but its margin, and those which place it in time. #}
{% macro term_columns() -%}
    terms.* exclude (
        terms_key, bond_key, terms_date, from_date, until_date, is_latest, first_issue_date, due_date, float_margin_bp
    )
{%- endmacro %}
