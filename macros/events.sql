{% macro is_redemption(event_type) %}{{ event_type }} in ('call', 'put', 'tender', 'sink'){% endmacro %}


{% macro is_floater(coupon_type) %}{{ coupon_type }} in ('floating', 'fixed_to_float'){% endmacro %}


{# When a bond stops being eligible. One funged after R, into a successor not issued by R, stays in its stead. #}
{% macro retired_date(bond, rebalance) -%}
    least({{ bond }}.repaid_date, case
        when {{ bond }}.funge_date > {{ rebalance }}.as_of_date
            and {{ bond }}.successor_issue_date > {{ rebalance }}.as_of_date then null
        else {{ bond }}.funge_date
    end)
{%- endmacro %}


{# Terms that call a bond defaulted are a default on their date, and the next that give it no status are its cure. #}
{% macro events_of_terms() -%}
    select
        bond_id,
        coalesce(terms_date, dated_date) as event_date,
        if(bond_status is null, 'cure', 'default') as event_type,
        100::double as price,
        1::double as fraction,
        source_file
    from {{ ref('stg_bonds') }}
    where bond_status is distinct from 'funged'
    qualify bond_status is distinct from lag(bond_status) over (partition by bond_id order by terms_date nulls first)
{%- endmacro %}
