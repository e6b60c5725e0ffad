with bonds as (
    select * from {{ ref('bonds') }}
),

spells as (
    select * from {{ ref('default_spells') }}
),

edges as (
    select distinct bond_key, unnest([from_date, until_date]) as event_date from spells
),

-- Spells overlap and follow one another, so only a day that differs from the one before is a default or a cure.
defaults as (
    select
        edges.bond_key,
        edges.event_date,
        bool_or(edges.event_date < spells.until_date) as is_in_default,
        bool_or(edges.event_date > spells.from_date) as was_in_default
    from edges
    inner join spells
        on edges.bond_key = spells.bond_key and edges.event_date between spells.from_date and spells.until_date
    where edges.event_date < {{ end_of_time() }}
    group by edges.bond_key, edges.event_date
),

-- A price is set for every index at once, so its row names no portfolio.
decisions as (
    select
        overrides.*,
        bonds.bond_key,
        case when overrides.action <> 'set_price' then portfolios.portfolio_id end as portfolio_id
    from {{ ref('stg_overrides') }} as overrides
    left join bonds on overrides.bond_id = bonds.bond_id
    cross join {{ ref('portfolios') }} as portfolios
    inner join {{ ref('families') }} as families on {{ base_family('portfolios.family') }} = families.family
    left join {{ ref('families') }} as named on overrides.family = named.family
    where
        case
            when overrides.action = 'close' then families.calendar = coalesce(named.calendar, 'sifma')
            when overrides.index_id is not null then overrides.index_id = portfolios.portfolio_id
            when overrides.family is not null then overrides.family = families.family
            else overrides.action <> 'exclude' or families.family <> 'holdings'
        end
)

select
    bond_key,
    redemption_date as event_date,
    string_agg(distinct event_type, '|' order by event_type) as action,
    true as is_payment
from {{ ref('redemptions') }}
where outstanding_before > 0
group by bond_key, redemption_date

union all by name

select bond_key, event_date, if(is_in_default, 'default', 'cure') as action, false as is_payment from defaults
where is_in_default <> was_in_default

union all by name

select bonds.bond_key, bonds.funge_date as event_date, 'exchange' as action, false as is_payment, terms.tap_of
from bonds
inner join {{ ref('bond_terms') }} as terms on {{ terms_on('bonds.bond_key', 'bonds.funge_date') }}

union all by name

select
    bond_key,
    effective_date as event_date,
    action,
    action = 'remove' as is_payment,
    portfolio_id,
    min(price) as price,
    max(end_date) as end_date,
    max(new_date) as new_date,
    string_agg(distinct reason, '; ' order by reason) as reason
from decisions
group by bond_key, effective_date, action, portfolio_id
