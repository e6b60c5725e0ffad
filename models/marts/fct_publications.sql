select publication_number, last_date, format_version, code_version, code_fingerprint, settings, changed_inputs
from {{ source('bondindex_previous', 'fct_publications') }}
union all
select publication_number, last_date, format_version, code_version, code_fingerprint, settings, changed_inputs
from {{ ref('this_publication') }}
where is_new
order by publication_number
