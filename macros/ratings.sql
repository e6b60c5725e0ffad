{# A rating without its watch, outlook, provisional, expected and unsolicited marks: (P)Baa1 *- is BAA1. #}
{% macro clean_rating(text) -%}
    regexp_replace(
        regexp_replace(
            translate(upper({{ text }}), '−–', '--'),
            '\((P|EXP|U|SF)\)|\*[+-]?'
            || '|\b(CREDIT ?WATCH|WATCH|OUTLOOK|STABLE|NEGATIVE|POSITIVE|NEG|POS|DEVELOPING|PRELIM)\b',
            '', 'g'
        ),
        '[\s/(),]|[UE][\s/(),]*$', '', 'g'
    )
{%- endmacro %}


{# The notch of a vendor's rating: 1 (AAA) to 21 (C), 22 in default, 0 unrated, and null for an unknown spelling. #}
{% macro rating_notch(text) -%}
    {%- set rating = bond_indices.clean_rating(text) -%}
    case
        when {{ text }} is null or {{ rating }} in ('NR', 'WR', 'WD', 'NA', 'N.A.', 'NOTRATED', 'UNRATED') then 0
        when {{ bond_indices.is_selective_default(text) }} then {{ bond_indices.default_notch() }}
        else (
            select scale.notch from {{ ref('rating_scale') }} as scale
            where {{ rating }} in (scale.rating, upper(scale.moodys_rating))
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
