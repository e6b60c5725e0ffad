{#
    DuckDB's hash gives many texts one number, such as ACME 5.2 01/15/30 and ACME 5.9 01/15/40. So it may find
    candidates, but it never stands for equality.
#}

{# One value that is equal only if all of these are. Nulls are equal too. #}
{% macro exact_key(columns) %}create_sort_key(row({{ columns }}), 'asc nulls last'){% endmacro %}


{# A number for a sum that must tell sets of rows apart. It is too slow for every price: see with_bond_digest. #}
{% macro digest(columns) %}md5_number_lower({{ bond_indices.exact_key(columns) }}){% endmacro %}


{# The rows of a large table, with the digest of each bond_id in its place. It is worked out once for each bond. #}
{% macro with_bond_digest(rows) -%}
    (
        select given.* replace (digests.digest as bond_id)
        from {{ rows }} as given
        left join (
            select bond_id, md5_number_lower(bond_id) as digest
            from (select distinct bond_id from {{ rows }}) as ids
        ) as digests on given.bond_id = digests.bond_id
    )
{%- endmacro %}
