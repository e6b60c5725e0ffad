with listed as (
    select
        lists.portfolio_id,
        lists.rebalance_key,
        lists.taken_on,
        lists.is_at_rebalance,
        lists.list_date,
        holdings.bond_id,
        bonds.bond_key,
        holdings.cash_currency,
        holdings.par_amount as listed_par,
        {{ settled('rebalances', 'lists.taken_on') }} as settled_on,
        least(
            if(
                months.month_end_accrual and lists.list_date >= months.scheduled_date,
                last_day(lists.list_date), lists.list_date
            ) + coalesce(months.settlement_days, 0),
            settled_on
        ) as list_settled_on
    from {{ ref('stg_holdings') }} as holdings
    inner join {{ ref('fund_lists') }} as lists
        on holdings.index_id = lists.portfolio_id and holdings.as_of_date = lists.list_date
    inner join {{ ref('rebalances') }} as rebalances on lists.rebalance_key = rebalances.rebalance_key
    left join {{ ref('monthly_dates') }} as months
        on rebalances.family = months.family and last_day(lists.list_date) = last_day(months.scheduled_date)
    left join {{ ref('bonds') }} as bonds on holdings.bond_id = bonds.bond_id
    where holdings.par_amount <> 0
),

repaid as (
    select bond_key, from_date, outstanding from {{ ref('bond_timeline') }}
    semi join listed using (bond_key)
    where outstanding < 1
)

-- A list of an earlier day has since lost what was repaid in part. What is repaid in full is left out later.
select
    listed.* exclude (list_settled_on),
    listed.listed_par * if(now.outstanding > 0, now.outstanding / coalesce(listing.outstanding, 1), 1) as par_amount
from listed
asof left join repaid as listing on listed.bond_key = listing.bond_key and listed.list_settled_on >= listing.from_date
asof left join repaid as now on listed.bond_key = now.bond_key and listed.settled_on >= now.from_date
