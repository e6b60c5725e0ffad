{%- set counts = ['found_count', 'loaded_count', 'filtered_count', 'repeat_count', 'settled_count', 'skipped_count'] -%}

select * from {{ source('bondindex_previous', 'fct_publication_inputs') }}

union all

select
    publication.publication_number,
    inputs.table_name,
    inputs.row_count,
    inputs.fingerprint,
    {% for count in counts %}
        coalesce(sum(files.{{ count }}), 0)::bigint as {{ count }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('input_fingerprints') }} as inputs
inner join {{ ref('this_publication') }} as publication on publication.is_new
left join {{ ref('fct_input_files') }} as files on inputs.table_name = files.table_name
group by all
order by publication_number, table_name
