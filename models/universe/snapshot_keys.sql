-- What was known of each bond at each rebalance, as keys. bond_snapshots spells it out.
with rebalances as (
    select * from {{ ref('rebalances') }}
),

issuers as (
    select * from {{ ref('issuer_history') }}
),

valuations as not materialized (
    select * from {{ ref('valuations') }}
),

closing as (
    select valuations.* from valuations
    semi join rebalances on valuations.valuation_date = rebalances.closing_date
),

-- A default by event counts on any day from R to T.
defaults as (
    select
        rebalances.rebalance_key,
        spells.bond_key,
        min(spells.from_date) as event_date
    from {{ ref('default_spells') }} as spells
    inner join rebalances
        on spells.from_date <= rebalances.rebalance_date and spells.until_date > rebalances.as_of_date
    where spells.is_event
    group by rebalances.rebalance_key, spells.bond_key
),

known as (
    select
        rebalances.rebalance_key,
        rebalances.as_of_date,
        rebalances.universe_date,
        rebalances.closing_date,
        bonds.bond_key,
        bonds.issuer_id,
        history.bond_version
    from {{ ref('bond_history') }} as history
    inner join rebalances on history.from_date <= rebalances.as_of_date and history.until_date > rebalances.as_of_date
    inner join {{ ref('bonds') }} as bonds on history.bond_key = bonds.bond_key
    where {{ is_screened('bonds', 'rebalances') }}
)

select
    known.rebalance_key,
    known.bond_key,
    known.bond_version,
    own.issuer_version,
    universe.issuer_version as parent_version,
    reference.age_days as price_age_days,
    case when reference.is_external then reference.age_days else external.age_days end as external_price_age_days,
    defaults.event_date as default_event_date,
    removals.removal_date,
    assumed.assumption_key,
    reference.oas_bp,
    reference.usd_per_par as reference_usd_per_par,
    closing.usd_per_par as closing_usd_per_par
from known
left join issuers as own
    on known.issuer_id = own.issuer_id and known.as_of_date >= own.from_date and known.as_of_date < own.until_date
left join issuers as universe
    on
        known.issuer_id = universe.issuer_id
        and known.universe_date >= universe.from_date
        and known.universe_date < universe.until_date
left join valuations as reference
    on known.bond_key = reference.bond_key and known.as_of_date = reference.valuation_date
left join closing
    on known.bond_key = closing.bond_key and known.closing_date = closing.valuation_date
left join {{ ref('external_price_ages') }} as external
    on known.bond_key = external.bond_key and known.as_of_date = external.valuation_date
left join defaults on known.rebalance_key = defaults.rebalance_key and known.bond_key = defaults.bond_key
left join {{ ref('committee_removals') }} as removals
    on known.rebalance_key = removals.rebalance_key and known.bond_key = removals.bond_key
left join {{ ref('assumption_history') }} as assumed
    on
        known.bond_key = assumed.bond_key
        and known.as_of_date >= assumed.from_date
        and known.as_of_date < assumed.until_date
