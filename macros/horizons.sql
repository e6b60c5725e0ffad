{# How far the models look back and ahead, in calendar days. A test holds the first two to the calendar. #}

{# From one rebalance to the next: at most 36 days between scheduled dates, and a postponement of at most 14. #}
{% macro longest_period_days() %}{{ return(50) }}{% endmacro %}


{# From a reference date to its scheduled rebalance: eight business days, with room for holidays and closures. #}
{% macro longest_notice_days() %}{{ return(20) }}{% endmacro %}


{# A bond that ends just after a reference date can still be bought at that rebalance, and held until the next. #}
{% macro days_held_after_end() %}
    {{- return(bond_indices.longest_notice_days() + bond_indices.longest_period_days()) -}}
{% endmacro %}


{#
    How long a bond can be held once its price is too old to buy it. The longest is a new member of Dow Jones: the
    notice, and then two months and a last period.
#}
{% macro days_held_unpriced() %}
    {{- return(bond_indices.longest_notice_days() + 62 + bond_indices.longest_period_days()) -}}
{% endmacro %}


{# A fund may list its prices only monthly, so they may be a month older than an index accepts. #}
{% macro portfolio_grace_days() %}{{ return(31) }}{% endmacro %}


{# A fund's list may be this slow to swap a funged bond for its successor. #}
{% macro portfolio_swap_days() %}{{ return(25) }}{% endmacro %}


{# A fund buys a new bond when it is announced, before it is issued. #}
{% macro days_early(family) %}case when {{ family }} like 'holdings%' then 45 else 0 end{% endmacro %}


{# How soon a bond that is callable now can be redeemed. #}
{% macro call_notice_days() %}{{ return(30) }}{% endmacro %}


{# How long a yield curve stands for the days after it. #}
{% macro curve_life_days() %}7{% endmacro %}


{# How long a vendor's yield, spread and duration stand for the days after them. #}
{% macro analytics_life_days() %}45{% endmacro %}


{# A bond is valued as of its dated date until then. Quotes may start a little over a year before that. #}
{% macro days_priced_before_dated() %}{{ return(370) }}{% endmacro %}


{# Vendors date one fact a few days apart in different tables: a fixing and its period, a sink and its amount. #}
{% macro dating_slack_days() %}5{% endmacro %}
