-- The valuations that an index needs and for which the vendor has no yield or no duration.
with lacking as (
    select * from {{ ref('valuations') }}
    where (yield_pct is null or effective_duration is null) and price + accrued > 0 and outstanding > 0
),

holdable as (
    select
        screened.bond_key,
        unnest([rebalances.as_of_date, rebalances.closing_date, rebalances.held_until_date]) as valuation_date
    from {{ ref('screened_bonds') }} as screened
    semi join lacking on screened.bond_key = lacking.bond_key
    inner join {{ ref('rebalances') }} as rebalances on screened.rebalance_key = rebalances.rebalance_key
    where screened.may_be_held
),

flows as (
    select * from {{ ref('yield_flows') }}
),

-- Any day's place on the bond's own clock: the next payment, and the years gone by.
periods as (
    select
        periods.*,
        flows.flow_number,
        flows.payment_years - flows.period_years as start_years,
        max(flows.flow_number) over (partition by periods.bond_key) as last_flow
    from {{ ref('accrual_periods') }} as periods
    inner join flows on periods.bond_key = flows.bond_key and periods.payment_date = flows.payment_date
),

wanted as (
    select
        lacking.*,
        bonds.first_call_price,
        bonds.first_call_date,
        bonds.coupon_type = 'step' as has_known_rates,
        -- Before its dated date, a bond is valued as of that date.
        greatest(lacking.valuation_date, bonds.dated_date) as settlement_date
    from lacking
    semi join holdable on lacking.bond_key = holdable.bond_key and lacking.valuation_date = holdable.valuation_date
    inner join {{ ref('bonds') }} as bonds on lacking.bond_key = bonds.bond_key
    anti join {{ ref('default_spells') }} as spells
        on
            lacking.bond_key = spells.bond_key
            and lacking.valuation_date >= spells.from_date
            and lacking.valuation_date < spells.until_date
),

placed as (
    select
        wanted.*,
        periods.flow_number as next_flow,
        periods.last_flow,
        periods.cycles_a_year,
        periods.coupon_rate as current_rate,
        periods.start_years + {{ accrued_years('periods', 'wanted.settlement_date') }} as settlement_years,
        -- A call takes 30 days' notice. A nearer one would send a premium bond's yield and duration out of all bounds.
        case
            when wanted.first_call_date is not null then greatest(wanted.first_call_date, wanted.settlement_date + 30)
        end as call_date
    from wanted
    asof inner join periods on wanted.bond_key = periods.bond_key and wanted.settlement_date >= periods.from_date
    where wanted.settlement_date < periods.until_date
)

select
    placed.bond_key,
    placed.valuation_date,
    placed.price + placed.accrued as dirty_price,
    placed.cycles_a_year,
    placed.settlement_years,
    placed.next_flow,
    placed.last_flow,
    placed.current_rate,
    placed.has_known_rates,
    placed.first_call_price as call_price,
    called.flow_number as call_flow,
    {{ accrued_years('called', 'placed.call_date') }} as call_accrued_years,
    called.start_years + call_accrued_years as call_years
from placed
left join periods as called
    on
        placed.bond_key = called.bond_key
        and placed.call_date >= called.from_date
        and placed.call_date < called.until_date
