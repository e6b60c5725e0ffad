{# The condition that joins `terms`, which is bond_terms, to a bond on a day. #}
{% macro terms_on(bond_key, day) -%}
    {{ bond_key }} = terms.bond_key and {{ day }} >= terms.from_date and {{ day }} < terms.until_date
{%- endmacro %}


{# The columns of a version that rules may read: all but its margin, its lots, and those which place it in time. #}
{% macro term_columns() -%}
    terms.* exclude (
        terms_key, bond_key, terms_date, from_date, until_date, is_latest, first_issue_date, due_date, float_margin_bp,
        min_piece, increment
    )
{%- endmacro %}


{# Vendors give the day on which a make-whole starts as a call date. It is no call at par. #}
{% macro starts_make_whole(terms, call_date) -%}
    {%- set start = 'coalesce(nullif(' ~ terms ~ '.dated_date, ' ~ bond_indices.start_of_time() ~ '), ' ~ terms ~ '.issue_date)' -%}
    (
        {{ bond_indices.has_item(terms ~ '.features', "'make_whole'") }}
        and {{ call_date }} <= {{ bond_indices.add_months(start, 3) }}
    )
{%- endmacro %}


{# Whether a bond has a maturity, or is known to be a perpetual. #}
{% macro has_known_term(terms) -%}
    coalesce({{ terms }}.maturity_date, {{ terms }}.effective_maturity_date, {{ terms }}.first_call_date) is not null
{%- endmacro %}
