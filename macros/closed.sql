{# A table of closed results. Its readers all come after vendor_files, which fills it. #}
{% macro closed(name) %}{{ source('bondindex_closed', name) }}{% endmacro %}


{# The last day that was closed when this build began, or the start of time. #}
{% macro closed_date() -%}
    (
        select coalesce(max(night.closed_date), {{ bond_indices.start_of_time() }})
        from {{ bond_indices.closed('night') }} as night
    )
{%- endmacro %}
