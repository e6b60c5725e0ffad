-- depends_on: {{ ref('previous_publication') }}
with spans as (
    select index_id, min(level_date) as first_date, max(level_date) as last_date
    from {{ source('bondindex_previous', 'fct_index_levels') }}
    group by index_id
),

pairs as (
    select index_id, rebalance_date, published.digest as old_digest, built.digest as new_digest
    from {{ source('bondindex_previous', 'fct_constituent_digests') }} as published
    full join {{ ref('list_digests') }} as built using (index_id, rebalance_date)
)

select pairs.index_id, pairs.rebalance_date from pairs
left join spans on pairs.index_id = spans.index_id
where
    pairs.rebalance_date > {{ listed_date() }}
    and pairs.old_digest is distinct from pairs.new_digest
    -- A list is new, and no change, unless the index was published as empty on that day, or had not yet started.
    and (
        pairs.old_digest is not null
        or pairs.rebalance_date between spans.first_date and spans.last_date
        or pairs.index_id in (select earlier.index_id from {{ closed('indices') }} as earlier)
        and pairs.rebalance_date <= (select max(published.last_date) from spans as published)
    )
