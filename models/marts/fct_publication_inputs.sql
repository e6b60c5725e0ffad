select * from {{ source('bondindex_previous', 'fct_publication_inputs') }}

union all by name

select
    publication.publication_number,
    inputs.table_name,
    inputs.row_count,
    inputs.fingerprint,
    coalesce(sum(files.found_count), 0)::bigint as found_count,
    coalesce(sum(files.loaded_count), 0)::bigint as loaded_count,
    coalesce(sum(files.filtered_count), 0)::bigint as filtered_count,
    coalesce(sum(files.repeat_count), 0)::bigint as repeat_count,
    coalesce(sum(files.settled_count), 0)::bigint as settled_count,
    coalesce(sum(files.skipped_count), 0)::bigint as skipped_count
from {{ ref('input_fingerprints') }} as inputs
inner join {{ ref('this_publication') }} as publication on publication.is_new
left join {{ ref('fct_input_files') }} as files on inputs.table_name = files.table_name
group by all
order by publication_number, table_name
