-- A period's days start with its rebalance, whose close is the first day's previous value.
select distinct
    rebalances.period_key,
    days.valuation_date,
    case when days.valuation_date > rebalances.rebalance_date then days.previous_date end as previous_date,
    -- These are null where every day settles on itself.
    case when rebalances.settlement_days is not null then {{ settled('rebalances', 'days.valuation_date') }} end
        as settlement_date,
    case when settlement_date is not null then {{ settled('rebalances', 'days.previous_date') }} end
        as previous_settlement_date,
    days.has_statistics
from {{ ref('rebalances') }} as rebalances
inner join {{ ref('valuation_days') }} as days
    on
        rebalances.calendar = days.calendar
        and days.valuation_date between rebalances.rebalance_date and rebalances.next_rebalance_date
where not rebalances.is_proforma
