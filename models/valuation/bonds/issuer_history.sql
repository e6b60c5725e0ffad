with issuers as (
    select
        issuers.* replace (coalesce(issuers.gics_sector, sectors.gics_sector) as gics_sector)
    from {{ ref('stg_issuers') }} as issuers
    left join {{ ref('stg_issuer_sectors') }} as sectors on issuers.issuer_id = sectors.issuer_id
)

-- Where the top parent is not in issuers, the sector is that of the highest one that is.
select
    row_number() over (order by tops.issuer_id, tops.from_date)::integer as issuer_version,
    tops.issuer_id,
    tops.from_date,
    lead(tops.from_date, 1, {{ end_of_time() }}) over (partition by tops.issuer_id order by tops.from_date)
        as until_date,
    own.issuer_type,
    own.is_spv,
    own.country_of_incorporation,
    own.country_of_risk,
    tops.parent_id,
    dense_rank() over (order by tops.parent_id)::integer as parent_key,
    if(parents.issuer_id = tops.parent_id, parents.issuer_name, tops.parent_id) as parent_name,
    parents.gics_sector,
    (
        select string_agg(distinct members.equity_index, '|' order by members.equity_index)
        from {{ ref('stg_equity_members') }} as members
        where
            members.issuer_id = tops.parent_id
            and tops.from_date between members.start_date and coalesce(members.end_date, {{ end_of_time() }})
    ) as equity_indices
from {{ ref('issuer_parents') }} as tops
asof inner join issuers as own on tops.issuer_id = own.issuer_id and tops.from_date >= own.effective_date
asof inner join issuers as parents
    on tops.known_parent_id = parents.issuer_id and tops.from_date >= parents.effective_date
