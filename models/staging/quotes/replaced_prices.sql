with recursive terms as (
    select * from {{ ref('bond_terms') }}
),

bonds as (
    select * from terms
    where is_latest
),

committee_days as (
    select
        bond_id,
        effective_date,
        price,
        reason,
        effective_date + unnest(generate_series(0, least(
            coalesce(end_date, effective_date), (select span.last_date from {{ ref('price_span') }} as span)
        ) - effective_date))::integer as price_date
    from {{ ref('stg_overrides') }}
    where action = 'set_price'
),

external as (
    select distinct prices.bond_id, prices.price_date from {{ vendor_prices() }} as prices
    semi join committee_days using (bond_id, price_date)
    where prices.is_external
),

-- Where two decisions overlap, the later one holds. A bond that the vendor no longer prices still fails the price rule.
committee as (
    select
        bonds.bond_key,
        days.price_date,
        arg_max(days.price, days.effective_date) as price,
        arg_max(days.reason, days.effective_date) as reason,
        bool_or(external.bond_id is not null) as is_external
    from committee_days as days
    left join external using (bond_id, price_date)
    inner join bonds on days.bond_id = bonds.bond_id
    group by bonds.bond_key, days.price_date
),

-- A successor may be funged in its turn, and new terms may name another.
successors (bond_key, source_key, from_date, last_date, path) as (
    select bond_key, bond_key as source_key, funge_date, funge_date + {{ days_held_after_end() }}, [bond_key] from bonds
    where funge_date is not null
    union all
    select
        successors.bond_key,
        later.bond_key as source_key,
        greatest(successors.from_date, earlier.funge_date, earlier.from_date),
        least(successors.last_date, earlier.until_date - 1),
        list_append(successors.path, later.bond_key)
    from successors
    inner join terms as earlier on successors.source_key = earlier.bond_key
    inner join bonds as later on earlier.tap_of = later.bond_id and earlier.currency = later.currency
    where earlier.funge_date < earlier.until_date and not list_contains(successors.path, later.bond_key)
),

sources as (
    select
        successors.bond_key,
        successors.source_key,
        successors.from_date,
        successors.last_date,
        len(successors.path) as depth,
        bonds.bond_id,
        bonds.is_priced_at_mid
    from successors
    inner join bonds on successors.source_key = bonds.bond_key
    where successors.source_key <> successors.bond_key
),

offers as (
    select
        sources.bond_key,
        prices.price_date,
        {{ bid_or_mid('prices', 'sources') }} as price,
        prices.is_external,
        sources.bond_id as successor_id,
        sources.depth
    from {{ vendor_prices() }} as prices
    inner join sources
        on prices.bond_id = sources.bond_id and prices.price_date between sources.from_date and sources.last_date
    union all by name
    select committee.* replace (sources.bond_key as bond_key), sources.bond_id as successor_id, sources.depth
    from committee
    inner join sources
        on
            committee.bond_key = sources.source_key
            and committee.price_date between sources.from_date and sources.last_date
    union all by name
    select * from committee
)

-- The committee's price for the bond itself wins; then the last successor's.
select * exclude (depth) from offers
qualify row_number() over (
    partition by bond_key, price_date order by depth desc nulls first, reason asc nulls last, price asc
) = 1
