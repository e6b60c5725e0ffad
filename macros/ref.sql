{#
    dbt looks for a name in the root project first. Where that is another project, it may have a `bonds` or a `settings`
    of its own, so our models must name their package. Every other ref is left to dbt.
#}
{% macro ref() %}
    {%- set is_ours = project_name != 'bond_indices' and varargs | length == 1 -%}
    {{- return(builtins.ref('bond_indices', *varargs, **kwargs) if is_ours else builtins.ref(*varargs, **kwargs)) -}}
{% endmacro %}
