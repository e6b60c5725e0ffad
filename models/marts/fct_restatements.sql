select publication_number, index_id, level_date, series, old_level, new_level, difference, changed_inputs
from {{ source('bondindex_previous', 'fct_restatements') }}

union all

select
    publication.publication_number,
    changes.index_id,
    changes.level_date,
    changes.series,
    changes.old_level,
    changes.new_level,
    changes.new_level - changes.old_level as difference,
    publication.changed_inputs
from {{ ref('changed_levels') }} as changes
cross join {{ ref('this_publication') }} as publication
order by publication_number, index_id, level_date, series
