-- A series starts at its first rebalance with constituents and, in another currency, with the rates it needs.
with own_starts as (
    select portfolio_id, min(taken_on) as taken_on from {{ ref('fund_positions') }}
    group by portfolio_id
),

all_rebalances as (
    select
        indices.index_id,
        indices.portfolio_id,
        indices.portfolio_key,
        rebalances.rebalance_key,
        rebalances.rebalance_date,
        rebalances.next_rebalance_date,
        rebalances.held_until_date,
        rebalances.period_key,
        rebalances.is_proforma,
        coalesce(totals.bond_count, 0) as bond_count,
        totals.fixing_value,
        totals.closing_value,
        totals.entry_cost,
        case
            when rebalances.is_closed and not indices.is_back_tested then closed.index_id is not null
            else
                (totals.bond_count is not null or (own_starts.taken_on <= rebalances.rebalance_date) is true)
                and rates.usd_per_unit is not null
                and (indices.return_type <> 'hedged' or rates.forward_1m is not null)
        end as can_start
    from {{ ref('indices') }} as indices
    inner join {{ ref('rebalances') }} as rebalances on indices.family = rebalances.family
    left join {{ ref('portfolio_totals') }} as totals
        on indices.portfolio_id = totals.portfolio_id and rebalances.rebalance_key = totals.rebalance_key
    left join own_starts on indices.portfolio_id = own_starts.portfolio_id
    left join {{ ref('daily_fx_rates') }} as rates
        on indices.currency = rates.currency and rebalances.closing_date = rates.valuation_date
    left join {{ closed('index_rebalances') }} as closed
        on indices.index_id = closed.index_id and rebalances.rebalance_key = closed.rebalance_key
    where indices.missing_tables is null and coalesce(rebalances.rebalance_date <= indices.end_date, true)
)

select
    * exclude (can_start),
    rebalance_key = min(rebalance_key) filter (where can_start) over (partition by index_id) as is_first
from all_rebalances
qualify bool_or(can_start) over (partition by index_id order by rebalance_key)
