{{ config(materialized='view') }}

with own_lists as (
    select * from {{ ref('fund_lists') }}
    where is_own
),

-- A month that opens with the data is still a whole month to a hedge.
rebalances as (
    select *, case when is_opening then scheduled_date else rebalance_date end as month_start
    from {{ ref('rebalances') }}
),

firsts as (
    select portfolio_id, rebalance_key, min(taken_on) as taken_on from own_lists
    group by portfolio_id, rebalance_key
)

select
    months.* exclude (is_proforma, is_first, bond_count, fixing_value),
    rebalances.month_start,
    null::date as taken_on,
    months.rebalance_date as from_date,
    coalesce(firsts.taken_on, months.next_rebalance_date) as until_date
from {{ ref('index_rebalances') }} as months
inner join rebalances on months.rebalance_key = rebalances.rebalance_key
left join firsts on months.portfolio_id = firsts.portfolio_id and months.rebalance_key = firsts.rebalance_key
where not months.is_proforma and until_date > months.rebalance_date

union all by name

select
    indices.index_id,
    indices.portfolio_id,
    indices.portfolio_key,
    rebalances.rebalance_key,
    rebalances.rebalance_date,
    rebalances.next_rebalance_date,
    rebalances.held_until_date,
    rebalances.period_key,
    rebalances.month_start,
    own_lists.taken_on,
    own_lists.taken_on as from_date,
    own_lists.until_date
from own_lists
inner join {{ ref('indices') }} as indices on own_lists.portfolio_id = indices.portfolio_id
inner join rebalances on own_lists.rebalance_key = rebalances.rebalance_key
inner join {{ ref('daily_fx_rates') }} as rates
    on indices.currency = rates.currency and own_lists.taken_on = rates.valuation_date
where
    indices.missing_tables is null
    and coalesce(own_lists.taken_on <= indices.end_date, true)
    and (indices.return_type <> 'hedged' or rates.forward_1m is not null)
