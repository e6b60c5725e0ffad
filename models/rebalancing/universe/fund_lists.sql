with portfolios as (
    select portfolio_id, family, if(is_back_tested, {{ start_of_time() }}, {{ listed_date() }}) as listed_date
    from {{ ref('portfolios') }}
    where selection = 'holdings'
),

business_days as (
    select days.calendar_date from {{ ref('business_days') }} as days
    semi join {{ ref('families') }} as families on days.calendar = families.calendar and families.family = 'holdings'
),

given as (
    select
        index_id as portfolio_id,
        as_of_date as list_date,
        sum({{ digest('bond_id, par_amount') }})::varchar as digest,
        bool_or(cash_currency is not null and par_amount <> 0) as has_cash
    from {{ ref('stg_holdings') }}
    group by index_id, as_of_date
),

-- A list is held from the close of its day, or of the business day before.
lists as (
    select given.*, business_days.calendar_date as due_on from given
    asof inner join business_days on given.list_date >= business_days.calendar_date
    qualify given.list_date = max(given.list_date) over (partition by given.portfolio_id, due_on)
),

months as (
    select portfolios.portfolio_id, portfolios.listed_date, rebalances.*
    from portfolios
    inner join {{ ref('rebalances') }} as rebalances on portfolios.family = rebalances.family
),

-- Each rebalance takes the latest list. One that opens the data takes none from before it.
at_rebalances as (
    select
        months.portfolio_id,
        months.rebalance_key,
        months.closing_date as taken_on,
        lists.list_date,
        lists.digest,
        lists.has_cash and months.rebalance_date > months.listed_date as is_own
    from months
    asof inner join lists on months.portfolio_id = lists.portfolio_id and months.closing_date >= lists.due_on
    left join {{ closed('index_rebalances') }} as held
        on months.portfolio_id = held.index_id and months.rebalance_key = held.rebalance_key
    where
        (not months.is_opening or lists.due_on = months.rebalance_date)
        and (months.rebalance_date > months.listed_date or held.index_id is not null)
),

carried as (
    select closed.* from {{ closed('fund_lists') }} as closed
    semi join months on closed.portfolio_id = months.portfolio_id and closed.rebalance_key = months.rebalance_key
),

standing as (
    select * from carried
    union all by name
    select * from at_rebalances
    anti join carried using (portfolio_id, rebalance_key)
),

-- A list that comes, or is corrected, once its day is closed is taken on the first open day.
late as (
    select portfolios.portfolio_id, business_days.calendar_date as taken_on
    from portfolios
    asof inner join business_days on portfolios.listed_date < business_days.calendar_date
    asof inner join lists on portfolios.portfolio_id = lists.portfolio_id and portfolios.listed_date >= lists.due_on
    asof left join standing
        on portfolios.portfolio_id = standing.portfolio_id and portfolios.listed_date >= standing.taken_on
    where
        (lists.list_date, lists.digest) is distinct from (standing.list_date, standing.digest)
        and lists.due_on >= (select span.first_date from {{ ref('build_span') }} as span)
),

days as (
    select portfolio_id, due_on as taken_on from lists
    union distinct
    select portfolio_id, taken_on from late
),

taken as (
    select * from standing
    union all by name
    select days.*, months.rebalance_key, lists.list_date, lists.digest, true as is_own
    from days
    inner join months
        on
            days.portfolio_id = months.portfolio_id
            and days.taken_on > greatest(months.rebalance_date, months.listed_date)
            and days.taken_on < months.next_rebalance_date
            and days.taken_on <= months.held_until_date
    asof inner join lists on days.portfolio_id = lists.portfolio_id and days.taken_on >= lists.due_on
)

select
    taken.* replace (taken.is_own and not months.is_proforma as is_own),
    months.rebalance_date,
    months.period_key,
    taken.taken_on = months.closing_date as is_at_rebalance,
    lead(taken.taken_on, 1, months.next_rebalance_date)
        over (partition by taken.portfolio_id, taken.rebalance_key order by taken.taken_on) as until_date
from taken
inner join months on taken.portfolio_id = months.portfolio_id and taken.rebalance_key = months.rebalance_key
