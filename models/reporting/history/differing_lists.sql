-- depends_on: {{ ref('previous_publication') }}
-- Lists up to this day are not compared.
with settled as (
    select {{ start_of_time() }} as last_date
),

spans as (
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
inner join settled on pairs.rebalance_date > settled.last_date
where
    pairs.old_digest is distinct from pairs.new_digest
    -- A list is new, and no change, unless the index was published as empty on that day.
    and (pairs.old_digest is not null or pairs.rebalance_date between spans.first_date and spans.last_date)
