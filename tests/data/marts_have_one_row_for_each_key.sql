{% if is_testable() %}
    -- A join that fans out would double a weight or a count in silence. The views are too large to try in every build.
    select null as mart, null as row_key
    where false
    {% for mart in mart_names() %}
        {%- set relation = ref(mart) %}
        {%- set declared = graph.nodes['model.bond_indices.' ~ mart].config if execute %}
        {%- if declared and declared.materialized == 'table' %}
            union all
            select '{{ mart }}' as mart, concat_ws(' ', {{ declared.meta.grain | join(', ') }}) as row_key
            from {{ relation }}
            group by {{ declared.meta.grain | join(', ') }}
            having count(*) > 1
        {%- endif %}
    {% endfor %}
{% else %}
    select * from range(0)
{% endif %}
