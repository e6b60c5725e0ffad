-- depends_on: {{ ref('previous_publication') }}
with published as (
    select * from {{ source('bondindex_previous', 'fct_index_levels') }}
    where level_date > {{ closed_date() }}
),

-- With closed days, a level that an existing index gains on a published day is a change too.
built as (
    select
        *,
        index_id in (select earlier.index_id from {{ closed('indices') }} as earlier)
        and level_date > {{ closed_date() }}
        and level_date <= (select max(published.level_date) from published) as was_due
    from {{ ref('chained_levels') }}
),

pairs as (
    select
        index_id,
        level_date,
        built.was_due,
        unnest(['total_return', 'price_return', 'interest_return']) as series,
        unnest([published.total_return_level, published.price_return_level, published.interest_return_level])
            as old_level,
        unnest([built.total_return_level, built.price_return_level, built.interest_return_level]) as new_level
    from published
    full join built using (index_id, level_date)
)

select * exclude (was_due) from pairs
where (old_level is not null or was_due and new_level is not null) and {{ is_restated('old_level', 'new_level') }}
