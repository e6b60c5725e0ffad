select * from {{ source('bondindex_previous', 'fct_constituent_restatements') }}

union all

select
    publication.publication_number,
    changes.index_id,
    changes.rebalance_date,
    changes.bond_id,
    changes.change,
    changes.old_par_amount,
    changes.new_par_amount,
    changes.old_awf,
    changes.new_awf,
    changes.old_weight,
    changes.new_weight,
    publication.changed_inputs
from {{ ref('changed_constituents') }} as changes
cross join {{ ref('this_publication') }} as publication
order by publication_number, index_id, rebalance_date, bond_id
