with portfolios as (
    select * from {{ ref('portfolios') }}
),

given as (
    select portfolio_id, 'issuer' as grouping_name, 'issuer' as group_by, issuer_cap as cap from portfolios
    union all by name
    select portfolio_id, 'currency' as grouping_name, 'currency' as group_by, currency_cap as cap from portfolios
    union all by name
    select index_id as portfolio_id, grouping_name, group_by, group_name, cap from {{ own('caps') }}
),

-- Every cap holds, so the lowest counts. The optimiser keeps its own issuer limit.
lowest as (
    select given.* exclude (cap), portfolios.screen, min(given.cap) as cap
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
        least(cap, min(cap) filter (where group_name is null) over (partition by portfolio_id, grouping_name))
            as stated_limit
    from lowest
)

select
    *,
    list_sort(list_distinct(list(grouping_name) filter (where reads_fields) over (partition by portfolio_id)))
        as field_groupings
from placed
