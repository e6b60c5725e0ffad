{# dbt looks for a name in the root project first, where a consumer may have a `bonds` or `settings` of their own. #}
{% macro ref() %}{{ return(builtins.ref('bond_indices', varargs[-1], **kwargs)) }}{% endmacro %}
