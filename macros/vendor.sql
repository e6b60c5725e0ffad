{# The tables that a build reads. #}
{% macro vendor_tables() %}
    {{ return([
        'issuers', 'bonds', 'amounts', 'ratings', 'prices', 'issuer_ratings', 'issuer_sectors', 'coupon_rates', 'events',
        'analytics', 'fx_rates', 'equity_members', 'market_caps', 'withholding_rates', 'fundamentals', 'legacy_returns',
        'official_levels', 'overrides', 'index_definitions', 'yield_curves', 'call_schedules', 'holdings',
        'accepted_warnings', 'index_rules', 'index_caps', 'index_blends', 'issuer_attributes', 'bond_attributes'
    ]) }}
{% endmacro %}


{# A vendor table as it was read. The ref makes the model wait until the files have been. #}
{% macro vendor_table(name) -%}
    {%- do ref('vendor_files') -%}
    {{ source('bondindex_vendor', name) }}
{%- endmacro %}


{# A spelling without its case, accents, spacing and punctuation. #}
{% macro folded(text) -%}
    regexp_replace(lower(strip_accents({{ text }})), '\.0$|[^a-z0-9]', '', 'g')
{%- endmacro %}


{# Our code for a vendor's spelling, or null. #}
{% macro standard_code(domain, text) -%}
    (
        select codes.code from {{ ref('code_spellings') }} as codes
        where codes.domain = '{{ domain }}' and codes.spelling = {{ bond_indices.folded(text) }}
    )
{%- endmacro %}


{# The name of a list of issuers: our code for one that we know, or else the user's, in lower case with underscores. #}
{% macro list_name(text) -%}
    coalesce(
        {{ bond_indices.standard_code('equity_index', text) }},
        regexp_replace(lower(trim({{ text }})), '[^\pL\pN]+', '_', 'g')
    )
{%- endmacro %}


{# Whether a list of issuers is one that our indices use. #}
{% macro is_known_list(name) %}({{ name }} in ('sp500', 'aristocrats', 'catholic')){% endmacro %}


{# The items of a list written with |, or with commas, semicolons or slashes. #}
{% macro split_list(text) -%}
    regexp_extract_all({{ text }}, '[^|,;/ ][^|,;/]*')
{%- endmacro %}


{# The same list in our codes, joined by |. #}
{% macro standard_codes(domain, text) -%}
    (
        select string_agg(distinct codes.code, '|' order by codes.code) from {{ ref('code_spellings') }} as codes
        where
            codes.domain = '{{ domain }}'
            and codes.code <> 'none'
            and list_contains(
                {{ bond_indices.split_list("regexp_replace(lower(" ~ text ~ "), '[^a-z0-9|,;/]', '', 'g')") }},
                codes.spelling
            )
    )
{%- endmacro %}


{# Whether a list joined by | holds the item. #}
{% macro has_item(items, item) -%}
    contains('|' || {{ items }} || '|', '|' || {{ item }} || '|')
{%- endmacro %}


{# One row for rows that say the same, whichever files they came from. #}
{% macro without_repeats(rows) -%}
    select
        * exclude (source_file),
        min(source_file) as source_file
    from {{ rows }}
    group by all
{%- endmacro %}


{# A bond's usual price: mid in S&P International's currencies, and otherwise bid. See also price_sides.sql. #}
{% macro bid_or_mid(prices, bonds) -%}
    case
        when {{ bonds }}.is_priced_at_mid and {{ prices }}.ask_price > 0
            then ({{ prices }}.price + {{ prices }}.ask_price) / 2
        else {{ prices }}.price
    end
{%- endmacro %}


{# The user's attributes, rules and tilts, once own_expressions has checked them and made them into tables and macros. #}
{% macro own(name) -%}
    {%- do ref('own_expressions') -%}
    bondindex_own.{{ name }}
{%- endmacro %}
