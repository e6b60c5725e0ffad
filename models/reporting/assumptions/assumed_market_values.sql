with bonds as (
    select * from {{ ref('bonds') }}
),

-- An event counts at the rebalance that opens its month. If it ends the bond, it counts from then on.
events as (
    select
        bonds.bond_key,
        unnest([
            case when count(events.price) = 0 then 'price' end, case when count(events.fraction) = 0 then 'fraction' end
        ]) as column_name,
        min(rebalances.as_of_date) as from_date,
        if(events.event_date = bonds.repaid_date, {{ end_of_time() }}, max(rebalances.as_of_date) + 1) as until_date
    from {{ vendor_table('events') }} as events
    inner join bonds on events.bond_id = bonds.bond_id
    inner join {{ ref('rebalances') }} as rebalances
        on events.event_date between rebalances.previous_rebalance_date + 1 and rebalances.next_rebalance_date
    where
        {{ is_redemption(standard_code('event_type', 'events.event_type')) }}
        and (events.event_date > rebalances.rebalance_date or events.event_date = bonds.repaid_date)
    group by bonds.bond_key, bonds.repaid_date, events.event_date, events.event_type
),

-- Most vendors flag no price at all, and their prices need no pass to find out which.
flags as (
    select count(is_external) > 0 as are_given from {{ vendor_table('prices') }}
),

read_columns as (
    select bond_key, bond_id, 'ask_price' as column_name from bonds
    where is_priced_at_mid or 'mid' in (select portfolios.price_side from {{ ref('portfolios') }} as portfolios)
    union all
    select bonds.bond_key, bonds.bond_id, 'is_external' from bonds inner join flags on flags.are_given
),

-- From a bond's first blank to its last.
prices as (
    select
        columns.bond_key,
        columns.column_name,
        min(prices.price_date) as from_date,
        max(prices.price_date) + {{ whole_setting('max_price_age_days') }} + 1 as until_date
    from {{ vendor_table('prices') }} as prices
    inner join read_columns as columns on prices.bond_id = columns.bond_id
    where if(columns.column_name = 'ask_price', coalesce(prices.ask_price, 0) = 0, prices.is_external is null)
    group by columns.bond_key, columns.column_name
    union all by name
    select bonds.bond_key, 'is_external' as column_name from bonds inner join flags on not flags.are_given
)

select * from events
union all
select * from prices
