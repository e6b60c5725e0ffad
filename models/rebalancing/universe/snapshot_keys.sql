{{ config(database=store()) }}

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

-- Where a bond's last price is not external, the age of the last one that is, as far back as any rule looks.
lookbacks as (
    select
        bond_key,
        valuation_date,
        unnest(generate_series(1, greatest({{ whole_setting('max_price_age_days') }}, 14)))::smallint as age_days
    from valuations
    where not is_external
),

external as (
    select
        lookbacks.bond_key,
        lookbacks.valuation_date,
        min(lookbacks.age_days) as age_days
    from {{ ref('price_history') }} as prices
    inner join lookbacks
        on prices.bond_key = lookbacks.bond_key and prices.price_date = lookbacks.valuation_date - lookbacks.age_days
    where prices.is_external
    group by lookbacks.bond_key, lookbacks.valuation_date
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
        rebalances.rebalance_date,
        rebalances.as_of_date,
        rebalances.universe_date,
        rebalances.closing_date,
        bonds.bond_key,
        terms.terms_key,
        terms.issuer_id,
        history.bond_version
    from {{ ref('bond_history') }} as history
    inner join rebalances on history.from_date <= rebalances.as_of_date and history.until_date > rebalances.as_of_date
    inner join {{ ref('bonds') }} as bonds on history.bond_key = bonds.bond_key
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('history.bond_key', 'rebalances.as_of_date') }}
    where {{ is_screened('bonds', 'rebalances', days_early('rebalances.family')) }}
    -- Everything downstream inherits this order, which keeps a month's rows together in memory and on disk.
    order by rebalances.rebalance_key
)

select
    known.rebalance_key,
    known.rebalance_date,
    known.bond_key,
    known.terms_key,
    known.bond_version,
    own.issuer_version,
    universe.issuer_version as parent_version,
    reference.age_days as price_age_days,
    case when reference.is_external then reference.age_days else external.age_days end as external_price_age_days,
    defaults.event_date as default_event_date,
    removals.removal_date,
    reference.oas_bp,
    reference.usd_per_par + coalesce(reference_gaps.gap_usd_per_par, 0) as reference_usd_per_par,
    closing.usd_per_par + coalesce(closing_gaps.gap_usd_per_par, 0) as closing_usd_per_par
from known
left join issuers as own
    on known.issuer_id = own.issuer_id and known.as_of_date >= own.from_date and known.as_of_date < own.until_date
left join issuers as universe
    on
        known.issuer_id = universe.issuer_id
        and known.universe_date >= universe.from_date
        and known.universe_date < universe.until_date
left join {{ ref('bond_analytics') }} as reference
    on known.bond_key = reference.bond_key and known.as_of_date = reference.valuation_date
left join closing
    on known.bond_key = closing.bond_key and known.closing_date = closing.valuation_date
{% for gaps, day in {'reference_gaps': 'as_of_date', 'closing_gaps': 'closing_date'}.items() %}
    left join {{ ref('settlement_gaps') }} as {{ gaps }}
        on
            known.rebalance_key = {{ gaps }}.rebalance_key
            and known.bond_key = {{ gaps }}.bond_key
            and known.{{ day }} = {{ gaps }}.valuation_date
{% endfor %}
left join external on known.bond_key = external.bond_key and known.as_of_date = external.valuation_date
left join defaults on known.rebalance_key = defaults.rebalance_key and known.bond_key = defaults.bond_key
left join {{ ref('committee_removals') }} as removals
    on known.rebalance_key = removals.rebalance_key and known.bond_key = removals.bond_key
