{{ config(materialized='view') }}

-- What every index needs, less the rating. It also decides what an index keeps between its rebalance months.
with families as (
    select family, max(price_side) as price_side from {{ ref('portfolios') }}
    where base_screen = 'any' or rebalance_months is not null
    group by family
),

-- A family lends only its dates and prices, so the parent is that of the reference date, with its own sector.
snapshots as (
    select
        snapshots.* replace (
            snapshots.reference_usd_per_par + coalesce(reference.gap_usd_per_par, 0) as reference_usd_per_par,
            snapshots.closing_usd_per_par + coalesce(closing.gap_usd_per_par, 0) as closing_usd_per_par,
            snapshots.issuer_version as parent_version,
            parents.parent_id as parent_id,
            parents.parent_key as parent_key,
            parents.parent_name as parent_name,
            parents.equity_indices as equity_indices,
            parents.gics_sector as gics_sector,
            snapshots.effective_maturity_date as banded_maturity_date,
            {{ months_until('snapshots.scheduled_date', 'snapshots.effective_maturity_date') }} as term_months
        ),
        {{ composite_rating() }} as notch
    from {{ ref('bond_snapshots') }} as snapshots
    inner join families on snapshots.family = families.family
    cross join {{ rating_of('any') }} as rating
    inner join {{ ref('rebalances') }} as rebalances on snapshots.rebalance_key = rebalances.rebalance_key
    {% for gaps, day in {'reference': 'as_of_date', 'closing': 'closing_date'}.items() %}
        left join {{ ref('valuation_gaps') }} as {{ gaps }}
            on
                snapshots.bond_key = {{ gaps }}.bond_key
                and rebalances.{{ day }} = {{ gaps }}.valuation_date
                and families.price_side = {{ gaps }}.price_side
    {% endfor %}
    left join {{ ref('issuer_history') }} as parents on snapshots.issuer_version = parents.issuer_version
),

common as (
    select
        {{ common_rules() }},
        snapshots.dated_date <= snapshots.scheduled_date as passes_settled,
        -- recent_price: The bond has an external price that is at most {price_age} old on the reference date.
        {{ price_age('snapshots.external_price_age_days') }},
        tested_price_age_days <= oldest_price_days as passes_recent_price,
        {{ has_known_term('snapshots') }} as passes_has_maturity
    from {{ screen_inputs('any') }}
),

rules as (
    select * exclude (passes_rated, passes_features) from common
)

{{ screen_result('rules') }}
