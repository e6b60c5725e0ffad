-- default_spells comes after the checks, which need the prices, so this reads the vendor's tables itself.
with zeros as (
    select * from {{ ref('stg_prices') }}
    where price = 0
),

days as (
    select distinct bond_id, price_date from zeros
),

of_terms as (
    {{ events_of_terms() }}
),

stated as (
    select bond_id, event_date, event_type from {{ ref('stg_events') }}
    union all
    select bond_id, event_date, event_type from of_terms
),

-- A default and a cure on one day leave the bond as it was.
events as (
    select bond_id, event_date, min(event_type) as event_type from stated
    where event_type in ('default', 'cure')
    group by bond_id, event_date
    having count(distinct event_type) = 1
),

ratings as (
    select days.*, own.agency, own.effective_date, own.notch, own.is_selective_default, true as is_own
    from days
    inner join {{ ref('stg_ratings') }} as own on days.bond_id = own.bond_id and days.price_date >= own.effective_date
    union all
    select days.*, issuers.agency, issuers.effective_date, issuers.notch, issuers.is_selective_default, false as is_own
    from days
    inner join {{ ref('bond_terms') }} as terms
        on days.bond_id = terms.bond_id and days.price_date >= terms.from_date and days.price_date < terms.until_date
    inner join {{ ref('stg_issuer_ratings') }} as issuers
        on terms.issuer_id = issuers.issuer_id and days.price_date >= issuers.effective_date
),

-- An issuer's rating counts until the agency rates the bond itself, and withdrawing a D does not end it.
defaulted as (
    select bond_id, price_date from ratings
    group by bond_id, price_date, agency
    having
        arg_max(notch, (is_own, effective_date)) = {{ default_notch() }}
        or arg_max(notch = {{ default_notch() }} and is_selective_default is null, (is_own, effective_date))
        filter (where notch > 0)
    union distinct
    select days.* from days
    asof inner join events on days.bond_id = events.bond_id and days.price_date >= events.event_date
    where events.event_type = 'default'
)

-- The rows of unknown bonds are counted as such.
select
    zeros.*,
    defaulted.bond_id is null and zeros.bond_id in (select known.bond_id from {{ ref('stg_bonds') }} as known)
        as is_blank
from zeros
left join defaulted on zeros.bond_id = defaulted.bond_id and zeros.price_date = defaulted.price_date
