-- depends_on: {{ ref('previous_publication') }}
with pairs as (
    select
        published.index_id,
        published.level_date,
        unnest(['total_return', 'price_return', 'interest_return']) as series,
        unnest([published.total_return_level, published.price_return_level, published.interest_return_level])
            as old_level,
        unnest([built.total_return_level, built.price_return_level, built.interest_return_level]) as new_level
    from {{ source('bondindex_previous', 'fct_index_levels') }} as published
    left join {{ ref('chained_levels') }} as built using (index_id, level_date)
)

select * from pairs
where old_level is not null and {{ is_restated('old_level', 'new_level') }}
