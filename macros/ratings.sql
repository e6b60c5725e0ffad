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


{% macro default_notch() %}22{% endmacro %}


{% macro is_investment_grade(notch) %}{{ notch }} <= 10{% endmacro %}


{# The S&P floor is C/Ca/C: the last notch is open to S&P and Fitch, but not to Moody's. #}
{% macro is_above_moodys_floor(notch) %}coalesce({{ notch }} <> 21, true){% endmacro %}


{# The worst of the given notches, ignoring agencies that do not rate the bond. #}
{% macro lowest_rating(notches) %}greatest({{ notches | join(', ') }}){% endmacro %}


{% macro lower_of_two(first, second) %}{{ bond_indices.lowest_rating([first, second]) }}{% endmacro %}


{# Northern Trust: the nearest notch to the mean of three; with fewer, the lowest. #}
{% macro average_rating(first, second, third) -%}
    coalesce(
        round(({{ first }} + {{ second }} + {{ third }}) / 3)::tinyint,
        {{ bond_indices.lowest_rating([first, second, third]) }}
    )
{%- endmacro %}


{# The notch by an index's rating_method, over those of its rating_agencies that rate the bond. #}
{% macro composite_rating() -%}
    {%- set notches = [] -%}
    {%- for agency in ['sp', 'moodys', 'fitch'] -%}
        {%- do notches.append("case when contains(rating_agencies, '" ~ agency ~ "') then " ~ agency ~ '_notch end') -%}
    {%- endfor -%}
    {%- set lowest, highest = bond_indices.lowest_rating(notches), 'least(' ~ notches | join(', ') ~ ')' -%}
    case rating_method
        when 'lowest' then {{ lowest }}
        when 'highest' then {{ highest }}
        when 'middle' then coalesce({{ notches | join(' + ') }} - {{ lowest }} - {{ highest }}, {{ lowest }})
        when 'northern_trust' then {{ bond_indices.average_rating(*notches) }}
        {#- Half a notch rounds up, to the lower rating. #}
        when 'average' then round(coalesce(({{ notches | join(' + ') }}) / 3, ({{ lowest }} + {{ highest }}) / 2))
    end::tinyint
{%- endmacro %}
