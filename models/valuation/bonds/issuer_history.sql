with issuers as (
    select
        issuers.* replace (coalesce(issuers.gics_sector, sectors.gics_sector) as gics_sector)
    from {{ ref('stg_issuers') }} as issuers
    left join {{ ref('stg_issuer_sectors') }} as sectors on issuers.issuer_id = sectors.issuer_id
),

owners as (
    select issuer_id, from_date, parent_id, unnest(owner_ids) as owner_id, generate_subscripts(owner_ids, 1) as distance
    from {{ ref('issuer_parents') }}
),

-- An issuer is on a list if it or any of its owners is. Only Aristocrats asks for the top parent.
listings as (
    select
        owners.issuer_id,
        owners.from_date,
        string_agg(distinct members.equity_index, '|' order by members.equity_index) as equity_indices,
        arg_min(listed.gics_sector, owners.distance) filter (where members.equity_index = 'sp500') as sp500_sector
    from owners
    inner join {{ ref('stg_equity_members') }} as members
        on
            owners.owner_id = members.issuer_id
            and owners.from_date between members.start_date and coalesce(members.end_date, {{ end_of_time() }})
    asof left join issuers as listed on owners.owner_id = listed.issuer_id and owners.from_date >= listed.effective_date
    where members.equity_index <> 'aristocrats' or owners.owner_id = owners.parent_id
    group by owners.issuer_id, owners.from_date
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
    listings.equity_indices,
    listings.sp500_sector
from {{ ref('issuer_parents') }} as tops
left join listings on tops.issuer_id = listings.issuer_id and tops.from_date = listings.from_date
asof inner join issuers as own on tops.issuer_id = own.issuer_id and tops.from_date >= own.effective_date
asof inner join issuers as parents
    on tops.known_parent_id = parents.issuer_id and tops.from_date >= parents.effective_date
