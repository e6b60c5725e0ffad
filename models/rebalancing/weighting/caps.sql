with portfolios as (
    select * from {{ ref('portfolios') }}
),

own_caps as (
    select * from {{ dated_sets(own('caps')) }} as sets
),

-- A definition's own caps hold beside every set of index_caps, and before the first.
sets as (
    select distinct index_id as portfolio_id, effective_date, until_date from own_caps
    union all
    select portfolios.portfolio_id, {{ start_of_time() }}, coalesce(min(own_caps.effective_date), {{ end_of_time() }})
    from portfolios
    left join own_caps on portfolios.portfolio_id = own_caps.index_id
    group by portfolios.portfolio_id
),

given as (
    select
        sets.*,
        unnest(['issuer', 'currency']) as grouping_name,
        unnest(['issuer', 'currency']) as group_by,
        unnest([portfolios.issuer_cap, portfolios.currency_cap]) as cap
    from sets
    inner join portfolios on sets.portfolio_id = portfolios.portfolio_id and sets.effective_date < sets.until_date
    union all by name
    select index_id as portfolio_id, * exclude (index_id) from own_caps
),

-- Every cap holds, so the lowest counts. The optimiser keeps its own issuer limit.
lowest as (
    select given.* exclude (cap), portfolios.screen, portfolios.family, min(given.cap) as cap
    from given
    inner join portfolios on given.portfolio_id = portfolios.portfolio_id
    where given.cap is not null and portfolios.weighting <> 'optimised'
    group by all
),

placed as (
    select
        *,
        grouping_name not in ('issuer', 'currency') as reads_fields,
        dense_rank() over (partition by portfolio_id order by reads_fields, grouping_name) as place,
        least(cap, min(cap) filter (where group_name is null) over by_grouping) as stated_limit
    from lowest
    window by_grouping as (partition by portfolio_id, effective_date, grouping_name)
)

select
    *,
    list_sort(list_distinct(list(grouping_name) filter (where reads_fields) over (partition by portfolio_id)))
        as field_groupings
from placed
