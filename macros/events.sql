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
