{#
    One rating from the three agencies' notches, by a rating_method over those of the rating_agencies that rate the bond.
    screens.csv gives both for each screen, and an index may have its own. `of` is the notches' table, with its dot.
#}
{% macro composite_rating(of='') -%}
    {%- set notches = [] -%}
    {%- for agency in ['sp', 'moodys', 'fitch'] -%}
        {%- do notches.append("case when contains(rating_agencies, '" ~ agency ~ "') then " ~ of ~ agency ~ '_notch end') -%}
    {%- endfor -%}
    {%- set lowest, highest = 'greatest(' ~ notches | join(', ') ~ ')', 'least(' ~ notches | join(', ') ~ ')' -%}
    {#- The sum is null unless all three rate the bond. #}
    {%- set sum = '(' ~ notches | join(' + ') ~ ')' -%}
    case rating_method
        when 'lowest' then {{ lowest }}
        when 'northern_trust' then coalesce(round({{ sum }} / 3)::tinyint, {{ lowest }})
        when 'highest' then {{ highest }}
        when 'middle' then coalesce({{ sum }} - {{ lowest }} - {{ highest }}, {{ lowest }})
        {#- Half a notch rounds up, to the lower rating. #}
        when 'average' then round(coalesce({{ sum }} / 3, ({{ lowest }} + {{ highest }}) / 2))::tinyint
    end::tinyint
{%- endmacro %}


{# The one row that has a screen's rating_method and rating_agencies. #}
{% macro rating_of(screen) -%}
    (select rating_method, rating_agencies from {{ ref('screens') }} where screen = '{{ screen }}')
{%- endmacro %}


{# A family's snapshots, with the screen's composite rating as `notch`. #}
{% macro rated_snapshots(screen, family) -%}
    select snapshots.*, {{ bond_indices.composite_rating() }} as notch
    from {{ ref('bond_snapshots') }} as snapshots
    cross join {{ bond_indices.rating_of(screen) }} as rating
    where snapshots.family like '{{ family }}'
{%- endmacro %}


{# An index's rating_method and rating_agencies as: the middle of Fitch, Moody's and S&P. #}
{% macro rating_in_words() -%}
    {%- set names = "replace(replace(replace(rating_agencies, 'fitch', 'Fitch'), 'moodys', 'Moody''s'), 'sp', 'S&P')" -%}
    case
        when not contains(rating_agencies, '|') then 'that of '
        when rating_method = 'northern_trust' then 'Northern Trust''s average of '
        else 'the ' || rating_method || ' of '
    end || {{ bond_indices.list_in_words("string_split(" ~ names ~ ", '|')") }}
{%- endmacro %}
