select publication_number, table_name, row_count, fingerprint from {{ source('previous', 'fct_publication_inputs') }}
union all
select publication.publication_number, inputs.table_name, inputs.row_count, inputs.fingerprint
from {{ ref('input_fingerprints') }} as inputs
inner join {{ ref('this_publication') }} as publication on publication.is_new
order by publication_number, table_name
