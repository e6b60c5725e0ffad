{{ config(database=store()) }}

with families as (
    select parts.family, families.price_side
    from {{ ref('index_parts') }} as parts
    inner join {{ ref('stg_index_definitions') }} as definitions on parts.index_id = definitions.index_id
    inner join {{ ref('families') }} as families on {{ base_family('parts.family') }} = families.family
    where definitions.screen = 'any'
),

dates as (
    select distinct families.price_side, days.valuation_date
    from {{ valued_days() }} as days
    inner join families on coalesce(days.family = families.family, true)
),

quotes as (
    select
        valuations.bond_key,
        valuations.valuation_date,
        valuations.valuation_date - valuations.age_days::integer as quote_date,
        dates.price_side,
        bonds.currency
    from {{ ref('valuations') }} as valuations
    inner join dates on valuations.valuation_date = dates.valuation_date
    inner join {{ ref('bonds') }} as bonds on valuations.bond_key = bonds.bond_key
    where dates.price_side = if(bonds.is_priced_at_mid, 'bid', 'mid')
),

gaps as (
    {{ with_price_gaps('quotes') }}
)

select
    gaps.* exclude (currency),
    gaps.gap / 100 * rates.usd_per_unit as gap_usd_per_par
from gaps
left join {{ ref('daily_fx_rates') }} as rates using (currency, valuation_date)
order by gaps.valuation_date
