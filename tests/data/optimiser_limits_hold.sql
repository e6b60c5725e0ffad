select * from {{ ref('fct_optimiser_constraints') }}
where value_reached > stated_limit + relaxation + 1e-7
