-- How often does each Quality Value constraint bind, or give way?
select
    constraint_name,
    count(*) as rebalance_count,
    count(*) filter (where is_binding) as binding_count,
    max(relaxation) as largest_relaxation
from {{ ref('fct_optimiser_constraints') }}
where index_id = 'nt_quality_value' and not is_proforma
group by constraint_name
order by binding_count desc
