-- S&P International's history before its base date: a fixed blend of four currencies' monthly returns.
with blended as (
    select
        legacy.month_end,
        sum(currencies.legacy_weight * legacy.total_return order by legacy.currency) as total_return
    from {{ ref('stg_legacy_returns') }} as legacy
    inner join {{ ref('international_currencies') }} as currencies on legacy.currency = currencies.currency
    group by legacy.month_end
),

-- The blend can be linked only to a series that starts by its base date, in a month that the blend reaches.
starts as (
    select
        rebalances.index_id,
        rebalances.rebalance_date
    from {{ ref('index_rebalances') }} as rebalances
    inner join {{ ref('indices') }} as indices on rebalances.index_id = indices.index_id
    semi join blended on last_day(rebalances.rebalance_date) = blended.month_end
    where
        rebalances.index_id = 'sp_intl'
        and rebalances.is_first
        and not rebalances.is_proforma
        and rebalances.rebalance_date <= indices.base_date
),

months as (
    select month_end, total_return from blended
    union all
    select last_day({{ add_months('min(month_end)', -1) }}), null from blended
)

select
    starts.index_id,
    case
        when months.month_end = last_day(starts.rebalance_date) then starts.rebalance_date
        else months.month_end
    end as level_date,
    months.total_return,
    months.month_end = last_day(starts.rebalance_date) as is_link
from months
inner join starts on months.month_end <= last_day(starts.rebalance_date)
