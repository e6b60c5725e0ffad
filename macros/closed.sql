{# A table of closed results. Its readers all come after vendor_files, which fills it. #}
{% macro closed(name) %}{{ source('bondindex_closed', name) }}{% endmacro %}


{# A date of the table `night`, or the start of time. #}
{% macro date_of_night(column) -%}
    (
        select coalesce(max(night.{{ column }}), {{ bond_indices.start_of_time() }})
        from {{ bond_indices.closed('night') }} as night
    )
{%- endmacro %}


{# The last day that was closed when this build began, or the start of time. #}
{% macro closed_date() %}{{ bond_indices.date_of_night('closed_date') }}{% endmacro %}


{# The last day whose lists stand. It is later than closed_date where levels are reopened on the lists as traded. #}
{% macro listed_date() %}{{ bond_indices.date_of_night('listed_date') }}{% endmacro %}


{# Whether the output folder has closed days, or gets its first tonight. #}
{% macro is_closing() -%}
    (
        (select bool_or(night.has_archive) from {{ bond_indices.closed('night') }} as night) is true
        or try_cast({{ bond_indices.setting_in_force('open_days') }} as integer) is not null
    )
{%- endmacro %}


{# The row of fct_publications that stands published, if any. #}
{% macro last_publication() -%}
    {%- do ref('previous_publication') -%}
    select * from {{ source('bondindex_previous', 'fct_publications') }}
    order by publication_number desc
    limit 1
{%- endmacro %}
