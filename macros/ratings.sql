{#
    The long-term rating in a vendor's text, in capitals: (P)Baa1 *- is BAA1, and BB/Stable/B is BB. The whole text
    must be one rating among marks, and then at most a short-term rating after a slash. Anything else gives ''.
#}
{% macro clean_rating(text) -%}
    {%- set rating = '((?:AAA|AA|A|BBB|BB|B|CCC)(?: ?[-+])?|(?:AA|A|BAA|BBB|BA|BB|B|CAA|CCC) ?[123]'
        ~ '|CAA|CA|CC|C|D{1,3}|SD|RD|N[ /]?R|WR|WD|PIF|N\\.? ?A\\.?|NOT ?RATED|UNRATED)' -%}
    {%- set word = '(?:CREDIT ?|RATING )?WATCH|OUTLOOK|STABLE|NEG(?:ATIVE)?|POS(?:ITIVE)?|DEVELOPING|EVOLVING|PRELIM' -%}
    {%- set mark = '[\\s/(),]|\\((?:P|EXP|U|SF)\\)|' ~ word -%}
    {%- set short_term = '(?:A-[123]\\+?|[BCD]|B-[123]|SD|RD|P-[123]|NP|F[123]\\+?|NR|WR|WD)' -%}
    {%- set after = '(?:' ~ mark ~ '|\\* ?[-+]?|[UE])*' -%}
    {%- set capitals = "translate(upper(" ~ text ~ "), '−–\u00a0', '-- ')" -%}
    case
        {#- In "A - Stable" the dash may be a minus or a pause. #}
        when regexp_matches({{ capitals }}, '[A-C] - *[A-Z(]') then ''
        else replace(replace(replace(regexp_extract(
            {{ capitals }}, '^(?:{{ mark }})*{{ rating }}{{ after }}(?:/ *{{ short_term }}{{ after }})?$', 1
        ), ' ', ''), '.', ''), '/', '')
    end
{%- endmacro %}


{# The notch of a vendor's rating: 1 (AAA) to 21 (C), 22 in default, 0 unrated, and null for an unknown spelling. #}
{% macro rating_notch(text) -%}
    case
        when {{ text }} is null then 0
        else (
            select codes.code::integer from {{ ref('code_spellings') }} as codes
            where codes.domain = 'rating' and codes.spelling = {{ bond_indices.clean_rating(text) }}
        )
    end
{%- endmacro %}


{# SD and RD say that the issuer has defaulted on something, not that this bond has. #}
{% macro is_selective_default(text) %}{{ bond_indices.clean_rating(text) }} in ('SD', 'RD'){% endmacro %}


{# The notch of D. #}
{% macro default_notch() %}22{% endmacro %}


{# BBB- or better. #}
{% macro is_investment_grade(notch) %}{{ notch }} <= 10{% endmacro %}


{# The S&P floor is C/Ca/C: the last notch is open to S&P and Fitch, but not to Moody's. #}
{% macro is_above_moodys_floor(notch) %}coalesce({{ notch }} <> 21, true){% endmacro %}
