select * from {{ source('bondindex_previous', 'fct_late_changes') }}

union all by name

select publication.publication_number, late.*
from {{ closed('late_rows') }} as late
cross join {{ ref('this_publication') }} as publication
where not {{ names_other_index('late.table_name', 'late.row_key') }}
order by publication_number, table_name, row_key
