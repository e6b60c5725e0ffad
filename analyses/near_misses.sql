-- Which single rules keep the most bonds out of the S&P 500 Bond Index?
select
    eligibility.failed_rules[1] as failed_rule,
    count(*) as bond_count
from {{ ref('fct_eligibility') }} as eligibility
where
    eligibility.index_id = 'sp500'
    and len(eligibility.failed_rules) = 1
    and eligibility.rebalance_date = (
        select max(schedule.rebalance_date) from {{ ref('fct_rebalance_schedule') }} as schedule
        where schedule.family = 'sp500'
    )
group by failed_rule
order by bond_count desc
