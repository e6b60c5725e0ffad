with rebalances as (
    select * from {{ ref('rebalances') }}
),

-- In a small index one missing price is no news, unless it is most of the index.
unpriced as (
    select
        coverage.*,
        coverage.level_date = latest.valuation_date and coverage.carried_count >= 3 and coverage.carried_weight > 0.5
            as is_doubted
    from {{ ref('price_coverage') }} as coverage
    inner join {{ ref('portfolios') }} as portfolios on coverage.index_id = portfolios.portfolio_id
    inner join {{ ref('families') }} as families on {{ base_family('portfolios.family') }} = families.family
    inner join {{ ref('valuation_days') }} as latest on families.calendar = latest.calendar and latest.is_latest
    semi join {{ ref('business_days') }} as days
        on families.calendar = days.calendar and coverage.level_date = days.calendar_date
    where
        coverage.carried_weight > coverage.usual_carried_weight + {{ number_setting('missing_prices_fraction') }}
        and (coverage.carried_count >= 3 or coverage.carried_weight > 0.5)
),

selective as (
    select
        bond_key,
        from_date,
        until_date
    from {{ ref('bond_history') }}
    where is_selective_default and not is_rated_d
),

held as (
    select
        bonds.bond_id,
        rebalances.rebalance_date,
        greatest(selective.from_date, rebalances.rebalance_date) as held_date
    from {{ ref('positions') }} as positions
    inner join selective on positions.bond_key = selective.bond_key
    inner join rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
    anti join {{ ref('default_spells') }} as spells
        on
            positions.bond_key = spells.bond_key
            and selective.from_date + {{ dating_slack_days() }} >= spells.from_date
            and selective.from_date < spells.until_date
    where
        not rebalances.is_proforma
        and held_date <= rebalances.held_until_date
        and held_date < least(selective.until_date, bonds.repaid_date)
)

{{ finding('warning', 'unpriced_index', 'fct_price_coverage', 'index_id, level_date',
    '{} on {}: {} of its weight ({} bonds) has no fresh price, against a usual {}. Is a file missing?',
    ['index_id', 'level_date', percent('carried_weight'), 'carried_count', percent('usual_carried_weight')],
    day='level_date', weight='carried_weight',
    doubt=doubted('is_doubted', weight='carried_weight', index_ids='[index_id]')) }}
from unpriced

union all
{{ finding('warning', 'selective_default', 'ratings', 'bond_id, min(held_date)',
    'ratings ({} {}): it is held while rated SD or RD, and goes on accruing. If this bond has missed a payment, add
    a default event.', ['bond_id', 'min(held_date)'], day='min(held_date)', bond='bond_id') }}
from held
group by bond_id
