-- depends_on: {{ ref('input_gate') }}
with issuers as (
    select
        issuers.* replace (coalesce(issuers.gics_sector, sectors.gics_sector) as gics_sector)
    from {{ ref('stg_issuers') }} as issuers
    left join {{ ref('stg_issuer_sectors') }} as sectors on issuers.issuer_id = sectors.issuer_id
),

members as (
    select * from {{ ref('stg_equity_members') }}
),

parent_dates as (
    select issuer_id, effective_date as from_date from issuers
    union distinct
    select issuer_id, start_date from members
    union distinct
    select issuer_id, end_date + 1 from members
    where end_date < {{ end_of_time() }}
),

change_dates as (
    select issuer_id, effective_date as from_date from issuers
    union distinct
    select issuers.issuer_id, parent_dates.from_date
    from issuers
    inner join parent_dates on issuers.parent_id = parent_dates.issuer_id
)

select
    row_number() over (order by dates.issuer_id, dates.from_date)::integer as issuer_version,
    dates.issuer_id,
    dates.from_date,
    lead(dates.from_date, 1, {{ end_of_time() }}) over (partition by dates.issuer_id order by dates.from_date)
        as until_date,
    own.issuer_type,
    own.is_spv,
    own.country_of_incorporation,
    own.country_of_risk,
    own.parent_id,
    dense_rank() over (order by own.parent_id)::integer as parent_key,
    coalesce(parents.issuer_name, own.parent_id) as parent_name,
    case when parents.issuer_id is null then own.gics_sector else parents.gics_sector end as gics_sector,
    (
        select string_agg(distinct members.equity_index, '|' order by members.equity_index) from members
        where
            members.issuer_id = own.parent_id
            and dates.from_date between members.start_date and coalesce(members.end_date, {{ end_of_time() }})
    ) as equity_indices
from change_dates as dates
asof inner join issuers as own on dates.issuer_id = own.issuer_id and dates.from_date >= own.effective_date
asof left join issuers as parents on own.parent_id = parents.issuer_id and dates.from_date >= parents.effective_date
